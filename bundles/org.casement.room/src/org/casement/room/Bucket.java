package org.casement.room;

/** Limits how often one participant can make the host talk to everyone. */
final class Bucket {
  private static final int BURST = 60;
  private static final long MILLIS_EACH = 50;

  private long paidUntil = Long.MIN_VALUE / 2;

  boolean take(long now) {
    long next = Math.max(paidUntil, now - BURST * MILLIS_EACH) + MILLIS_EACH;
    paidUntil = next <= now ? next : paidUntil;
    return next <= now;
  }
}
