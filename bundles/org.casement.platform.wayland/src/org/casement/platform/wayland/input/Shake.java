package org.casement.platform.wayland.input;

import java.util.ArrayDeque;
import java.util.Deque;

/** Recognises a quick to and fro of the pointer along one axis. */
final class Shake {
  private static final int MIN_STROKE = 40;
  private static final int STROKES = 5;
  private static final long WITHIN_MILLIS = 2_000;

  /** When each recent stroke was found to have begun. */
  private final Deque<Long> strokes = new ArrayDeque<>();

  private int direction;
  private int extreme;
  private boolean started;

  /** Takes the next position, and returns whether it completes a shake. */
  boolean add(int position, long nowMillis) {
    int travel = position - extreme;
    if (!started || travel * direction > 0) {
      started = true;
      extreme = position;
    } else if (Math.abs(travel) >= MIN_STROKE) {
      direction = Integer.signum(travel);
      extreme = position;
      strokes.add(nowMillis);
    }
    strokes.removeIf(began -> nowMillis - began > WITHIN_MILLIS);
    return strokes.size() >= STROKES;
  }
}
