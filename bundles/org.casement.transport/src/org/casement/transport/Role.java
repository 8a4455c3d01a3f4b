package org.casement.transport;

/** What this end of a connection does. Each connection carries one track in one direction. */
public enum Role {
  SEND_PICTURE,
  SEND_SOUND,
  RECEIVE_PICTURE,
  RECEIVE_SOUND,
  /** Sends a picture to a media server, as video only, with no messages or probes. */
  FORWARD_PICTURE,
  /** Sends audio to a media server. */
  FORWARD_SOUND;

  /** Returns whether this end sends the track. The sender makes the offer. */
  public boolean sends() {
    return this != RECEIVE_PICTURE && this != RECEIVE_SOUND;
  }

  /** Returns whether this end sends to a media server. */
  public boolean forwards() {
    return this == FORWARD_PICTURE || this == FORWARD_SOUND;
  }
}
