package org.casement.transport;

/**
 * What this end of a connection does. Each connection carries one track or stream in one direction.
 */
public enum Role {
  SEND_PICTURE,
  SEND_SOUND,
  RECEIVE_PICTURE,
  RECEIVE_SOUND,
  /** Sends a picture to a media server, as video only, with no messages or probes. */
  FORWARD_PICTURE,
  /** Sends audio to a media server. */
  FORWARD_SOUND,
  /**
   * Sends a stream's bytes as messages, with no video or audio. The room paces them.
   *
   * @since 1.2
   */
  SEND_DATA,
  /**
   * Receives a stream's bytes.
   *
   * @since 1.2
   */
  RECEIVE_DATA;

  /** Returns whether this end sends the track. The sender makes the offer. */
  public boolean sends() {
    return this != RECEIVE_PICTURE && this != RECEIVE_SOUND && this != RECEIVE_DATA;
  }

  /** Returns whether this end sends to a media server. */
  public boolean forwards() {
    return this == FORWARD_PICTURE || this == FORWARD_SOUND;
  }
}
