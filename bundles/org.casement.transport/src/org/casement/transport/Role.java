package org.casement.transport;

/** What this end of a connection does. Each connection carries one track, one way. */
public enum Role {
  SEND_PICTURE,
  SEND_SOUND,
  RECEIVE_PICTURE,
  RECEIVE_SOUND;

  /** The sender begins the negotiation. */
  public boolean sends() {
    return this == SEND_PICTURE || this == SEND_SOUND;
  }
}
