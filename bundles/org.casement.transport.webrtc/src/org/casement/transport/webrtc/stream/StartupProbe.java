package org.casement.transport.webrtc.stream;

/**
 * Sends a few short trains of padding when the stream starts, each twice as fast as the capacity
 * known so far. The first large update can then go at the link's rate.
 */
final class StartupProbe {
  private static final double TRAIN_MILLIS = 20;
  private static final int MIN_PACKETS = 12;
  private static final int MAX_PACKETS = 40;
  private static final double GROWTH = 1.25;

  /** One train may fail only because the subscriber was busy. */
  private static final int MAX_FAILURES = 3;

  private int failures;
  private int packetsLeft;
  private double lastRate;
  private double nextAt = -Double.MAX_VALUE;

  /** Returns whether to send padding now, given that there is nothing else to send. */
  boolean wantsPacket(double rate, double now) {
    if (packetsLeft == 0 && now >= nextAt) {
      failures += rate < GROWTH * lastRate ? 1 : 0;
      lastRate = rate;
      nextAt = Double.POSITIVE_INFINITY;
      if (failures < MAX_FAILURES) {
        double packets = rate * TRAIN_MILLIS / Packet.FULL_WIRE_BYTES;
        packetsLeft = (int) Math.max(MIN_PACKETS, Math.min(MAX_PACKETS, packets));
      }
    }
    return packetsLeft > 0;
  }

  /** Counts a packet of padding. The next train waits for this one's acknowledgements. */
  void sent(double timeout, double now) {
    if (--packetsLeft == 0) {
      nextAt = now + 2 * timeout;
    }
  }

  double nextAt() {
    return nextAt;
  }
}
