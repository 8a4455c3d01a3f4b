package org.casement.room.protocol;

/**
 * The routes that a participant can use, as its join message says.
 *
 * @param webRtc false in a browser that has WebRTC turned off, which has only the tunnel
 * @param tunnelSound whether it can send and receive sound through the tunnel
 * @param offers whether it understands offers and their streams
 */
public record Capabilities(boolean webRtc, boolean tunnelSound, boolean offers) {
  public static final Capabilities ALL = new Capabilities(true, true, true);

  /** What the two ends of a connection have in common. */
  public Capabilities and(Capabilities other) {
    return new Capabilities(
        webRtc && other.webRtc, tunnelSound && other.tunnelSound, offers && other.offers);
  }
}
