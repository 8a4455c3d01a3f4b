package org.casement.screens;

import org.casement.capture.Rect;

/**
 * Suspends capture for a moment when the captured area gains pixels that it did not cover before.
 * Until the window manager has moved the windows, those pixels may show another monitor's content.
 */
final class SettleDelay {
  static final long MILLIS = 1_000;

  private Rect area;
  private long until = Long.MIN_VALUE;

  SettleDelay(Rect first) {
    area = first;
  }

  /** Returns how many milliseconds are left to wait, given the source's present area. */
  long remaining(Rect next, long now) {
    if (!area.contains(next)) {
      until = now + MILLIS;
    }
    area = next;
    return now < until ? until - now : 0;
  }
}
