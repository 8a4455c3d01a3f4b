package org.casement.room.media;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import org.casement.room.protocol.TunnelPackets;

/**
 * Limits what one end of a tunnel has in flight. Besides the protocol's count of parts, it limits
 * their bytes by the delay of the credits: whatever queues in the one TCP connection delays the
 * sound behind it. Times are in milliseconds.
 */
final class TunnelWindow {
  private static final long MAX_QUEUE_MILLIS = 100;
  private static final int MIN_BYTES = TunnelPackets.PARTS_PER_CREDIT * TunnelPackets.PART_BYTES;
  private static final int MAX_BYTES = TunnelPackets.WINDOW * TunnelPackets.PART_BYTES;

  /** A busy receiver or a proxy delays some credits, so the best of several counts. */
  private static final int RATES_KEPT = 8;

  /** {@code inFlight} is the bytes in flight when the part was sent, its own included. */
  private record Part(int bytes, int inFlight, long sentAt) {}

  private final Deque<Part> parts = new ArrayDeque<>();
  private final Deque<Double> rates = new ArrayDeque<>();
  private int inFlight;
  private double limit = 2 * MIN_BYTES;
  private long minRoundTrip = Integer.MAX_VALUE;

  boolean isOpen() {
    return parts.size() < TunnelPackets.WINDOW && inFlight < limit;
  }

  void sent(int bytes, long now) {
    inFlight += bytes;
    parts.add(new Part(bytes, inFlight, now));
  }

  /** Takes a credit. One for parts that were never sent is ignored. */
  void credited(long now) {
    if (parts.size() < TunnelPackets.PARTS_PER_CREDIT) {
      return;
    }
    inFlight -= parts.remove().bytes;
    // The second part is the one that caused the credit.
    Part last = parts.remove();
    inFlight -= last.bytes;
    long roundTrip = Math.max(1, now - last.sentAt);
    // With a small window little can be queued, so the route itself may have become longer.
    boolean isSmall = limit <= MIN_BYTES + TunnelPackets.PART_BYTES;
    minRoundTrip = isSmall ? roundTrip : Math.min(roundTrip, minRoundTrip);
    // With little in flight, the rate says nothing about the link.
    if (2 * last.inFlight >= limit) {
      rates.add((double) last.inFlight / roundTrip);
      if (rates.size() > RATES_KEPT) {
        rates.remove();
      }
      double wanted = Collections.max(rates) * (minRoundTrip + MAX_QUEUE_MILLIS);
      limit = Math.max(MIN_BYTES, Math.min(MAX_BYTES, wanted));
    }
  }
}
