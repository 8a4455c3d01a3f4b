package org.casement.room;

/** Limits how often one participant can make the host talk to everyone. */
final class Bucket {
  private static final long BURST_MILLIS = 3_000;

  private final long millisEach;

  private long paidUntil = Long.MIN_VALUE / 2;

  /** Each multiple allows 20 a second, after a burst of 60. */
  Bucket(int multiple) {
    millisEach = 50 / multiple;
  }

  boolean take(long now) {
    long next = Math.max(paidUntil, now - BURST_MILLIS) + millisEach;
    paidUntil = next <= now ? next : paidUntil;
    return next <= now;
  }
}
