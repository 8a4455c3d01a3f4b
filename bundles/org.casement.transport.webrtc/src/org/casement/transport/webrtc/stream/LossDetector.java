package org.casement.transport.webrtc.stream;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;

/**
 * Keeps the packets in flight, and finds the lost ones as RACK does (RFC 8985): a packet is lost
 * once a later one has been acknowledged, and it has had as long as that one took, and a margin. A
 * busy subscriber reads its sockets in turn, and paths may take different routes, so the margin
 * applies only if the later packet took another path.
 */
final class LossDetector {
  /**
   * A packet that was sent.
   *
   * @param segment the index of its segment, or -1
   * @param wasBlocked whether it had to wait in its path, and so left later than {@code at}
   */
  record Sent(int number, int bytes, int segment, PathState path, boolean wasBlocked, double at) {}

  interface Listener {
    void delivered(Sent packet);

    void lost(Sent packet, double now);
  }

  private static final double MIN_REORDER_MILLIS = 6;

  /** A packet is given up after this long even if nothing is acknowledged, to bound memory. */
  private static final double MAX_AGE_MILLIS = 5_000;

  private final Deque<Sent> inFlight = new ArrayDeque<>();
  private final Deque<Sent> recentlyLost = new ArrayDeque<>();
  private final RoundTrip roundTrip;
  private final Listener listener;
  private long bytesInFlight;
  private int highest = -1;
  private double latestRoundTrip;
  private double reorderMillis = MIN_REORDER_MILLIS;

  LossDetector(RoundTrip roundTrip, Listener listener) {
    this.roundTrip = roundTrip;
    this.listener = listener;
  }

  long bytesInFlight() {
    return bytesInFlight;
  }

  void sent(Sent packet) {
    inFlight.add(packet);
    bytesInFlight += packet.bytes;
  }

  /** Returns the packet that caused the acknowledgement, if it measures the round trip. */
  Optional<Sent> acknowledged(Ack ack, double now) {
    Optional<Sent> newest = Optional.empty();
    for (Iterator<Sent> packets = inFlight.iterator(); packets.hasNext(); ) {
      Sent packet = packets.next();
      if (packet.number > ack.highest()) {
        break;
      }
      if (ack.has(packet.number)) {
        packets.remove();
        bytesInFlight -= packet.bytes;
        listener.delivered(packet);
        if (packet.number == ack.highest() && packet.number > highest) {
          highest = packet.number;
          latestRoundTrip = now - packet.at;
          newest = Optional.of(packet).filter(any -> !packet.wasBlocked);
        }
      }
    }
    // A packet that was wrongly given up widens the margin.
    if (recentlyLost.removeIf(packet -> ack.has(packet.number))) {
      reorderMillis = Math.min(1.5 * reorderMillis, MIN_REORDER_MILLIS + roundTrip.base() / 2);
    }
    while (!recentlyLost.isEmpty() && highest - recentlyLost.element().number >= Ack.BITS) {
      recentlyLost.remove();
      reorderMillis = Math.max(MIN_REORDER_MILLIS, 0.95 * reorderMillis);
    }
    return newest;
  }

  /** Reports the packets that are lost by now, and returns when the next may be. */
  double detect(double now) {
    double next = Double.POSITIVE_INFINITY;
    for (Iterator<Sent> packets = inFlight.iterator(); packets.hasNext(); ) {
      Sent packet = packets.next();
      double allowed = allowedMillis(packet);
      if (now >= packet.at + allowed) {
        packets.remove();
        bytesInFlight -= packet.bytes;
        if (packet.number < highest && !packet.wasBlocked) {
          recentlyLost.add(packet);
        }
        listener.lost(packet, now);
      } else {
        next = Math.min(next, packet.at + allowed);
        if (packet.number > highest) {
          break;
        }
      }
    }
    return next;
  }

  private double allowedMillis(Sent packet) {
    if (packet.number > highest) {
      return MAX_AGE_MILLIS;
    }
    if (packet.path.hasDeliveredAfter(packet.number)) {
      return 0;
    }
    return latestRoundTrip + reorderMillis + (packet.wasBlocked ? roundTrip.base() : 0);
  }
}
