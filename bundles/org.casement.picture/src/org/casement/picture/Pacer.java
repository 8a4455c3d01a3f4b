package org.casement.picture;

/**
 * Holds grabs to a frame rate. After a rest, two may follow each other at once, for programs that
 * paint one change in steps.
 */
final class Pacer {
  private long lastAt;
  private long paidUntil;

  Pacer(long now) {
    lastAt = now;
    paidUntil = now;
  }

  /** How long until the next grab. A shorter interval than the last one applies at once. */
  long remaining(long now, long interval) {
    paidUntil = Math.min(paidUntil, lastAt + interval);
    return paidUntil - now;
  }

  void took(long now, long interval) {
    paidUntil = Math.max(paidUntil, now - interval) + interval;
    lastAt = now;
  }
}
