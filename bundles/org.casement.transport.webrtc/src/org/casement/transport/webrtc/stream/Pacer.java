package org.casement.transport.webrtc.stream;

/**
 * Decides when the next packet may leave. It sends a little faster than the link's capacity while
 * no queue shows, and slower as one grows. It never goes below a fixed share of the capacity, so a
 * download that keeps the queue full gets the rest of the link but cannot take all of it.
 */
final class Pacer {
  private static final double SEARCH_GAIN = 2;
  private static final double MIN_GAIN = 0.45;
  private static final double VIDEO_SHARE = 0.5;
  private static final double VIDEO_PAUSE_MILLIS = 150;

  /** The queue at which the gain is 1. A longer one shows that the capacity has been reached. */
  private static final double QUEUE_MILLIS = 10;

  private static final double SEARCH_AGAIN_GROWTH = 1.15;

  /** The gain falls by 1 over this much queue, or over one round trip if that is longer. */
  private static final double MIN_RESPONSE_MILLIS = 50;

  /**
   * A queue that outlasts this many round trips of slower sending is another flow's. A shorter one
   * may only be a subscriber that stalls while it draws.
   */
  private static final int SHARED_ROUND_TRIPS = 8;

  private static final double RECOVERY_PER_SQUARE_MILLI = 0.4;

  /** The queue is emptied this often, or the base round trip would come to include it. */
  private static final double DRAIN_PERIOD_MILLIS = 2_000;

  private static final double DRAIN_MILLIS = 40;

  /** Packets may leave this early, so that the link stays busy while the thread is not running. */
  private static final double LEAD_MILLIS = 5;

  /** Sending goes on for this long while a busy subscriber sends no acknowledgements. */
  private static final double STALL_MILLIS = 60;

  private static final int MIN_WINDOW_BYTES = 8 * Packet.FULL_WIRE_BYTES;

  private final Capacity capacity;
  private final RoundTrip roundTrip;
  private double searchAbove;
  private double shortQueueAt;
  private double sharedAt = Double.NEGATIVE_INFINITY;
  private double nextAt = -Double.MAX_VALUE;
  private double videoUntil = -Double.MAX_VALUE;

  Pacer(Capacity capacity, RoundTrip roundTrip) {
    this.capacity = capacity;
    this.roundTrip = roundTrip;
  }

  /** Video has its own congestion control, which reacts to a burst by dropping its bitrate. */
  void videoSent(double now) {
    videoUntil = now + VIDEO_PAUSE_MILLIS;
  }

  void acknowledged(double now) {
    double queue = roundTrip.queueDelay(now);
    if (queue > QUEUE_MILLIS) {
      searchAbove = capacity.rate() * SEARCH_AGAIN_GROWTH;
    }
    if (queue < 2 * QUEUE_MILLIS) {
      shortQueueAt = now;
    } else if (now - shortQueueAt > SHARED_ROUND_TRIPS * (roundTrip.base() + queue)) {
      sharedAt = now;
    }
  }

  double rate(double now) {
    double queue = roundTrip.queueDelay(now);
    double gain = 1 + (QUEUE_MILLIS - queue) / Math.max(MIN_RESPONSE_MILLIS, roundTrip.base());
    if (capacity.rate() > searchAbove) {
      gain = SEARCH_GAIN;
    } else if (queue > QUEUE_MILLIS / 2 && Math.abs(now % DRAIN_PERIOD_MILLIS) < DRAIN_MILLIS) {
      gain = MIN_GAIN;
    }
    // TCP takes a time that grows with the square of the round trip to recover from a loss, so
    // the link is taken back from it no faster.
    double recovery = RECOVERY_PER_SQUARE_MILLI * roundTrip.base() * roundTrip.base();
    gain = Math.min(gain, MIN_GAIN + (now - sharedAt) / recovery);
    return capacity.rate() * Math.max(MIN_GAIN, gain) * share(now);
  }

  /** Returns the part of the link that is not left to video. */
  double share(double now) {
    return now < videoUntil ? VIDEO_SHARE : 1;
  }

  /** Returns the rate of a train of padding that tests for more capacity. */
  double searchRate() {
    return capacity.rate() * SEARCH_GAIN;
  }

  /** Returns the most bytes that may be in flight. */
  double window(double now) {
    return MIN_WINDOW_BYTES
        + rate(now) * (roundTrip.base() + roundTrip.queueDelay(now) + STALL_MILLIS);
  }

  boolean isIdle(double now) {
    return nextAt < now;
  }

  boolean isDue(double now) {
    return nextAt <= now + LEAD_MILLIS;
  }

  /** Returns when to send again. It is later than necessary, so that packets leave in batches. */
  double wakeAt() {
    return nextAt - LEAD_MILLIS + 1.5;
  }

  void sent(int bytes, double rate, double now) {
    nextAt = Math.max(nextAt, now) + bytes / rate;
  }
}
