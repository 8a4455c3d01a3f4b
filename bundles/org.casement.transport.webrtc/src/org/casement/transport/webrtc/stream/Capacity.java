package org.casement.transport.webrtc.stream;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/**
 * Estimates the link's rate, headers included. It rises when acknowledgements prove a higher rate,
 * and falls only when the link delivers less than it is given, so it survives pauses.
 */
final class Capacity {
  private record Delivery(int bytes, double sentAt) {}

  private static final double INITIAL = 250;
  private static final double MIN = 12;
  private static final double MAX = 125_000;

  private static final double HISTORY_MILLIS = 100;
  private static final int MAX_HISTORY = 2_048;
  private static final int MIN_TRAIN_PACKETS = 8;
  private static final double CLOCK_ERROR_MILLIS = 0.5;

  private static final int INTERVAL_PACKETS = 16;
  private static final double MIN_INTERVAL_MILLIS = 50;
  private static final double QUEUE_MILLIS = 15;
  private static final double LONG_QUEUE_MILLIS = 80;
  private static final double SHORTFALL = 0.85;
  private static final double HEAVY_LOSS = 0.25;
  private static final int HEAVY_LOSS_PACKETS = 6;

  private static final double FOREIGN_QUEUE_MILLIS = 30;
  private static final double BUSY_SHARE = 0.35;
  private static final double MODEST_SHARE = 0.6;
  private static final double SHARED_MILLIS = 10_000;

  /** Paced packets meet a full queue more often than TCP's bursts do, so this is gentler. */
  private static final double DECREASE = 0.85;

  /** The pacer then uses about half of the capacity, so this adds four packets a round trip. */
  private static final double INCREASE_BYTES = 8 * Packet.FULL_WIRE_BYTES;

  private final Deque<Delivery> history = new ArrayDeque<>();
  private double rate = INITIAL;
  private double sharedUntil = Double.NEGATIVE_INFINITY;
  private Interval interval = new Interval(Double.NaN, Double.NaN);

  /** What became of the packets since one acknowledgement. */
  private static final class Interval {
    final double firstSentAt;
    final double startedAt;
    double leastQueue = Double.MAX_VALUE;
    long deliveredBytes;
    long lostBytes;
    int packets;
    int lostPackets;

    Interval(double firstSentAt, double startedAt) {
      this.firstSentAt = firstSentAt;
      this.startedAt = startedAt;
    }
  }

  double rate() {
    return rate;
  }

  void delivered(int bytes, double sentAt) {
    history.add(new Delivery(bytes, sentAt));
    while (history.size() > MAX_HISTORY
        || (history.size() > 2 * MIN_TRAIN_PACKETS
            && sentAt - history.element().sentAt > HISTORY_MILLIS)) {
      history.remove();
    }
    interval.deliveredBytes += bytes;
    interval.packets++;
  }

  void lost(int bytes) {
    interval.lostBytes += bytes;
    interval.packets++;
    interval.lostPackets++;
  }

  /** Updates the estimate after an acknowledgement of the packet that left at {@code sentAt}. */
  void acknowledged(double sentAt, double baseRoundTrip, double now) {
    rate = Math.min(MAX, Math.max(rate, provenRate(now - baseRoundTrip)));
    interval.leastQueue = Math.min(interval.leastQueue, now - sentAt - baseRoundTrip);
    double elapsed = now - interval.startedAt;
    if (Double.isNaN(elapsed)) {
      interval = new Interval(sentAt, now);
    } else if (interval.packets >= INTERVAL_PACKETS
        && elapsed >= Math.max(MIN_INTERVAL_MILLIS, baseRoundTrip)) {
      review(sentAt, baseRoundTrip, now);
      interval = new Interval(sentAt, now);
    }
  }

  /**
   * Packets that left after some moment have all crossed the bottleneck between then and one base
   * round trip ago. That gives a lower bound, which late or bunched acknowledgements cannot raise.
   */
  private double provenRate(double crossedBy) {
    double best = 0;
    double since = Double.MAX_VALUE;
    long bytes = 0;
    int packets = 0;
    for (Iterator<Delivery> back = history.descendingIterator(); back.hasNext(); ) {
      Delivery delivery = back.next();
      since = Math.min(since, delivery.sentAt);
      if (++packets >= MIN_TRAIN_PACKETS) {
        best = Math.max(best, bytes / (Math.max(0, crossedBy - since) + CLOCK_ERROR_MILLIS));
      }
      bytes += delivery.bytes;
    }
    return best;
  }

  private void review(double lastSentAt, double baseRoundTrip, double now) {
    double elapsed = now - interval.startedAt;
    double deliveryRate = interval.deliveredBytes / elapsed;
    double sendRate =
        (interval.deliveredBytes + interval.lostBytes)
            / Math.max(1, lastSentAt - interval.firstSentAt);
    // A trickle is to blame for a queue only if the link has all but collapsed.
    boolean isBusy = sendRate > BUSY_SHARE * rate;
    boolean queueGrew =
        interval.leastQueue > (isBusy ? QUEUE_MILLIS : LONG_QUEUE_MILLIS)
            && deliveryRate < SHORTFALL * sendRate;
    // A queue that stays as it is while little is sent belongs to another flow.
    if (interval.leastQueue > FOREIGN_QUEUE_MILLIS
        && sendRate < MODEST_SHARE * rate
        && Math.min(deliveryRate / sendRate, sendRate / deliveryRate) > SHORTFALL) {
      sharedUntil = now + SHARED_MILLIS;
    }
    // A link with a short queue shows overload only by loss.
    if (interval.lostPackets >= Math.max(HEAVY_LOSS_PACKETS, HEAVY_LOSS * interval.packets)) {
      reduceTo(Math.max(rate / 2, deliveryRate));
    } else if (queueGrew) {
      // On a shared link, one interval's rate says more about the other flow than about the link.
      reduceTo(Math.max(rate * (now < sharedUntil ? DECREASE : 0.5), deliveryRate));
    } else if (interval.leastQueue > FOREIGN_QUEUE_MILLIS && isBusy) {
      // Another flow keeps the queue full, so delay says nothing. Compete as TCP does.
      if (interval.lostPackets > 0) {
        reduceTo(rate * DECREASE);
      } else if (SHORTFALL * deliveryRate < sendRate) {
        double roundTrip = baseRoundTrip + interval.leastQueue;
        rate += INCREASE_BYTES * elapsed / (roundTrip * roundTrip);
      }
    }
  }

  private void reduceTo(double lower) {
    rate = Math.max(MIN, Math.min(rate, lower));
    history.clear();
  }
}
