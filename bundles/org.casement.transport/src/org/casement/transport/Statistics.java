package org.casement.transport;

/**
 * How a connection has fared since it was last measured.
 *
 * @param heard whether any packet has come from the other end
 * @param relayed whether the path leads through a TURN server
 * @param sentKbps all that this end has sent
 * @param roundTripMillis of the network alone, or 0 if it is not known
 * @param video how the video that this end sends has fared
 */
public record Statistics(
    boolean heard, boolean relayed, double sentKbps, double roundTripMillis, Video video) {
  /**
   * The video lane's part.
   *
   * @param availableKbps what the link is estimated to carry
   * @param encoderLoad the share of the time that went into encoding, from 0 to 1
   */
  public record Video(double availableKbps, double framesPerSecond, double encoderLoad) {
    public static final Video NONE = new Video(0, 0, 0);
  }
}
