package org.casement.transport;

/** What this end of a connection does. Each connection carries one track, one way. */
public enum Role {
  SEND_PICTURE,
  SEND_SOUND,
  RECEIVE_PICTURE,
  RECEIVE_SOUND,
  /** To a media server: as video alone, with no messages or probes. */
  FORWARD_PICTURE,
  FORWARD_SOUND;

  /** The sender begins the negotiation. */
  public boolean sends() {
    return this != RECEIVE_PICTURE && this != RECEIVE_SOUND;
  }

  public boolean forwards() {
    return this == FORWARD_PICTURE || this == FORWARD_SOUND;
  }
}
