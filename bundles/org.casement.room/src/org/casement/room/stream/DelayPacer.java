package org.casement.room.stream;

/**
 * Sets a stream's rate by the delay that it causes, as LEDBAT does, so that it takes only what
 * pictures and sound leave. Times are in milliseconds, and rates in bytes a millisecond. The
 * viewer's delay-pacer.ts does the same.
 */
final class DelayPacer {
  private static final double FAR_MILLIS = 15;
  private static final double FAR_TARGET_MILLIS = 8;

  /** On a LAN and in the tunnel, a busy processor and a frame's own length add to every sample. */
  private static final double NEAR_TARGET_MILLIS = 14;

  /** Less than this much of the target may be only the jitter of Wi-Fi or a busy processor. */
  private static final double CALM_SHARE = 0.7;

  /** A longer delay is an outage of the tunnel, which must not hold up what comes after it. */
  private static final double MAX_QUEUE_MILLIS = 500;

  private static final double MIN_ROUND_MILLIS = 50;
  private static final double INITIAL_RATE = 60;
  private static final double MIN_RATE = 8;
  private static final double STARTUP_GROWTH = 1.3;

  /** The start ends after this many rounds in a row with a queue. Fewer may be a busy processor. */
  private static final int STARTUP_QUEUED_ROUNDS = 3;

  private static final double GAIN = 0.4;
  private static final double LEAST_OF_DELIVERED = 0.9;

  /** Growth quickens with each round that shows no queue, or a long route would take minutes. */
  private static final double GROWTH_PER_CALM_ROUND = 0.002;

  /** Every stream adds the same, and backs off in proportion, so they come to equal shares. */
  private static final double INCREASE_BYTES = 100;

  /** How long one frame holds up the link. */
  private static final double FRAME_MILLIS = 6;

  /** How much of a late wake-up is made up for. */
  private static final double CATCH_UP_MILLIS = 6;

  /**
   * All of a sender's streams pause together, or one that starts late would take the others' queue
   * for a part of its route, and add its own.
   */
  private static final double DRAIN_PERIOD_MILLIS = 2_000;

  private static final double DRAIN_MILLIS = 30;

  /** The shortest round trip is forgotten after two of these, in case the route has changed. */
  private static final double BASE_PERIOD_MILLIS = 30_000;

  private final boolean isTunnel;
  private double rate = INITIAL_RATE;
  private int queuedRounds;
  private int calmRounds;
  private double base = Double.POSITIVE_INFINITY;
  private double newerBase = Double.POSITIVE_INFINITY;
  private double baseSince;
  private double queue;
  private double roundSince;
  private double roundLeast = Double.POSITIVE_INFINITY;
  private long roundSent;
  private long roundDelivered;
  private double nextAt;

  DelayPacer(boolean isTunnel, double now) {
    this.isTunnel = isTunnel;
    baseSince = now;
    roundSince = now;
    nextAt = now;
  }

  void measured(double roundTrip, double now) {
    if (now - baseSince >= BASE_PERIOD_MILLIS) {
      base = newerBase;
      newerBase = Double.POSITIVE_INFINITY;
      baseSince = now;
    }
    base = Math.min(base, roundTrip);
    newerBase = Math.min(newerBase, roundTrip);
    roundLeast = Math.min(roundLeast, roundTrip);
    queue = Math.min(queue, roundTrip - base);
    if (now - roundSince >= round()) {
      // Only a queue delays every sample of a round.
      queue = Math.min(MAX_QUEUE_MILLIS, Math.max(0, roundLeast - base));
      adjust(roundSent / (now - roundSince), roundDelivered / (now - roundSince));
      roundSince = now;
      roundLeast = Double.POSITIVE_INFINITY;
      roundSent = 0;
      roundDelivered = 0;
    }
  }

  void sent(int bytes, double now) {
    roundSent += bytes;
    nextAt = Math.max(nextAt, now - CATCH_UP_MILLIS) + bytes * (round() + queue) / (rate * round());
  }

  void delivered(int bytes) {
    roundDelivered += bytes;
  }

  /** When the next frame may leave. */
  double dueAt(double now) {
    double period = Math.floor(now / DRAIN_PERIOD_MILLIS) * DRAIN_PERIOD_MILLIS;
    return Math.max(nextAt, period + DRAIN_MILLIS);
  }

  double frameBytes() {
    return rate * FRAME_MILLIS;
  }

  /** How many bytes may be in flight. It leaves room for paths that wait for a lost packet. */
  double window() {
    return 2 * rate * round();
  }

  boolean isFar() {
    return Double.isFinite(base) && base > FAR_MILLIS;
  }

  private void adjust(double sentRate, double deliveredRate) {
    double target = isTunnel || !isFar() ? NEAR_TARGET_MILLIS : FAR_TARGET_MILLIS;
    double factor = Math.max(0.5, 1 + GAIN * (target - queue) / round());
    boolean isStarting = queuedRounds < STARTUP_QUEUED_ROUNDS;
    if (queue < CALM_SHARE * target) {
      queuedRounds = isStarting ? 0 : queuedRounds;
      double growth = Math.min(STARTUP_GROWTH, 1 + GROWTH_PER_CALM_ROUND * calmRounds++);
      factor = Math.max(factor, isStarting ? STARTUP_GROWTH : growth);
    } else {
      calmRounds = 0;
      queuedRounds = Math.min(STARTUP_QUEUED_ROUNDS, queuedRounds + 1);
    }
    // A rate that is not used has not been tested, and would come as a burst one day.
    if (factor < 1 || sentRate > 0.7 * rate) {
      // A queue takes some rounds to drain, and need not be answered in each of them.
      double floor = Math.max(MIN_RATE, Math.min(rate, deliveredRate) * LEAST_OF_DELIVERED);
      rate = Math.max(floor, rate * factor + INCREASE_BYTES / round());
    } else {
      calmRounds = 0;
    }
  }

  private double round() {
    return Double.isFinite(base) ? Math.max(MIN_ROUND_MILLIS, base) : MIN_ROUND_MILLIS;
  }
}
