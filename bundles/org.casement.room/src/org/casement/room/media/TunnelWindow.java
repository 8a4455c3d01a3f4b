package org.casement.room.media;

import java.util.ArrayDeque;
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

  /** A busy receiver or a proxy delays some credits, but only a queue delays them all. */
  private static final int CREDITS_KEPT = 8;

  /** {@code inFlight} is the bytes in flight when the part was sent, its own included. */
  private record Part(int bytes, int inFlight, long sentAt) {}

  private record Credit(double rate, long roundTrip) {}

  private final Deque<Part> parts = new ArrayDeque<>();
  private final Deque<Credit> credits = new ArrayDeque<>();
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
    credits.add(new Credit((double) last.inFlight / roundTrip, roundTrip));
    if (credits.size() > CREDITS_KEPT) {
      credits.remove();
    }
    long allowed = minRoundTrip + MAX_QUEUE_MILLIS;
    double wanted = allowed * credits.stream().mapToDouble(Credit::rate).max().orElseThrow();
    // With little in flight, the delay is not this tunnel's doing.
    boolean queues =
        2 * last.inFlight >= limit && credits.stream().allMatch(each -> each.roundTrip > allowed);
    if (queues || wanted > limit) {
      limit = Math.max(MIN_BYTES, Math.min(MAX_BYTES, wanted));
    }
  }
}
