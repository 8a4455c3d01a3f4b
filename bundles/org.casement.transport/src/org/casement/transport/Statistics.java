package org.casement.transport;

/**
 * A connection's statistics for the time since it was last measured.
 *
 * @param heard whether any packet has arrived from the other end
 * @param relayed whether the route leads through a TURN server
 * @param sentKbps the bitrate of all that this end has sent
 * @param roundTripMillis the network's round-trip time alone, or 0 if it is not known
 * @param video the video encoder's figures, or {@link Video#NONE}
 * @param rtp the RTP stream's figures, or {@link Rtp#NONE}
 */
public record Statistics(
    boolean heard, boolean relayed, double sentKbps, double roundTripMillis, Video video, Rtp rtp) {
  /** Creates statistics without RTP figures. */
  public Statistics(
      boolean heard, boolean relayed, double sentKbps, double roundTripMillis, Video video) {
    this(heard, relayed, sentKbps, roundTripMillis, video, Rtp.NONE);
  }

  /**
   * Figures of the RTP stream, video or audio, that this end sends or receives.
   *
   * @param packets the total since the connection began
   * @param lost the lost packets, also since the connection began
   */
  public record Rtp(long packets, long lost, double kbps, double jitterMillis) {
    public static final Rtp NONE = new Rtp(0, 0, 0, 0);
  }

  /**
   * Figures of the video lane.
   *
   * @param availableKbps the bandwidth estimate
   * @param encoderLoad the fraction of the time spent encoding, from 0 to 1
   */
  public record Video(double availableKbps, double framesPerSecond, double encoderLoad) {
    public static final Video NONE = new Video(0, 0, 0);
  }
}
