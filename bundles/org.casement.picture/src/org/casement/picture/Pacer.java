package org.casement.picture;

/**
 * Limits grabs to a frame rate. After an idle period, two grabs may follow each other at once,
 * because some programs paint one change in several steps.
 */
final class Pacer {
  private long lastAt;
  private long nextAt;

  Pacer(long now) {
    lastAt = now;
    nextAt = now;
  }

  /** Returns the time until the next grab is allowed. A shortened interval applies at once. */
  long remaining(long now, long interval) {
    nextAt = Math.min(nextAt, lastAt + interval);
    return nextAt - now;
  }

  void grabbed(long now, long interval) {
    nextAt = Math.max(nextAt, now - interval) + interval;
    lastAt = now;
  }
}
