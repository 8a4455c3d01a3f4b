package org.casement.transport;

/**
 * How a connection has fared since it was last measured.
 *
 * @param heard whether any packet has come from the other end
 * @param relayed whether the path leads through a TURN server
 * @param sentKbps all that this end has sent
 * @param roundTripMillis of the network alone, or 0 if it is not known
 * @param video how the video has fared
 */
public record Statistics(
    boolean heard, boolean relayed, double sentKbps, double roundTripMillis, Video video, Rtp rtp) {
  public Statistics(
      boolean heard, boolean relayed, double sentKbps, double roundTripMillis, Video video) {
    this(heard, relayed, sentKbps, roundTripMillis, video, Rtp.NONE);
  }

  /**
   * The video or sound that this end sends or gets.
   *
   * @param packets with {@code lost}, counted since the connection began
   */
  public record Rtp(long packets, long lost, double kbps, double jitterMillis) {
    public static final Rtp NONE = new Rtp(0, 0, 0, 0);
  }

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
