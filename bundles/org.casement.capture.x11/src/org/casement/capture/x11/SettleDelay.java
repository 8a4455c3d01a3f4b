package org.casement.capture.x11;

import org.casement.capture.Rect;

/**
 * Holds a picture back for a moment when it would take in pixels that it did not cover before.
 * Until the window manager has moved the windows, those may be another monitor's.
 */
final class Settling {
  static final long MILLIS = 1_000;

  private Rect area;
  private long until = Long.MIN_VALUE;

  Settling(Rect first) {
    area = first;
  }

  /** How many milliseconds are left to wait, given where the source is now. */
  long remaining(Rect next, long now) {
    if (!area.contains(next)) {
      until = now + MILLIS;
    }
    area = next;
    return now < until ? until - now : 0;
  }
}
