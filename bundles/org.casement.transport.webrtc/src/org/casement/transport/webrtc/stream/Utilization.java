package org.casement.transport.webrtc.stream;

/**
 * Measures what fraction of the link's capacity new data gets while some is waiting. It is low when
 * another flow shares the link, or when the paths' windows are too small.
 */
final class Utilization {
  private static final double MEMORY_MILLIS = 500;

  /** The weight of the assumption that nothing is in the way. */
  private static final double PRIOR_MILLIS = 50;

  private double usedMillis;
  private double waitedMillis;
  private double updatedAt;
  private boolean waiting;

  /** Records that new data has just taken {@code linkMillis} of the link. */
  void update(double linkMillis, boolean stillWaiting, double now) {
    if (waiting) {
      double elapsed = Math.min(MEMORY_MILLIS, now - updatedAt);
      double kept = Math.exp(-elapsed / MEMORY_MILLIS);
      usedMillis = usedMillis * kept + linkMillis;
      waitedMillis = waitedMillis * kept + elapsed;
    }
    waiting = stillWaiting;
    updatedAt = now;
  }

  double fraction() {
    return (usedMillis + PRIOR_MILLIS) / (waitedMillis + PRIOR_MILLIS);
  }
}
