package org.casement.platform.wayland.input;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.casement.capture.Rect;

/**
 * Tells the presenter's moves of the pointer from the guest's. Wayland shows no program the real
 * mouse, but the stream reports the pointer, and a position that was not sent is the presenter's.
 * It is given the time, and is thread-safe.
 */
final class PointerTracker {
  /** For this long after the presenter's last move, the guest cannot fight them for the mouse. */
  private static final long PRIORITY_MILLIS = 1_000;

  private static final int MAX_UNSEEN = 512;

  private final Rect shown;
  private final int tolerance;
  private final Shake across = new Shake();
  private final Shake upAndDown = new Shake();

  /** The last sent position that has been seen, and those after it. */
  private final Deque<Point> expected = new ArrayDeque<>();

  private Optional<Point> seen;
  private Optional<Point> lastSent = Optional.empty();
  private long priorityUntil = Long.MIN_VALUE;
  private boolean strayed;
  private boolean shaken;

  PointerTracker(Rect shown, int tolerance, Optional<Point> start) {
    this.shown = shown;
    this.tolerance = tolerance;
    seen = start;
  }

  /** Call this before the pointer is sent there. */
  synchronized void sending(Point target) {
    if (expected.size() == MAX_UNSEEN) {
      expected.remove();
    }
    expected.add(target);
    lastSent = Optional.of(target);
  }

  /** Takes the position that the stream reports, which is empty on another monitor. */
  synchronized void observed(Optional<Point> position, long nowMillis) {
    if (position.equals(seen)) {
      return;
    }
    // Once the presenter has moved on from a sent position, coming back to it is their doing too.
    boolean leavesSent = !expected.isEmpty() && isAt(expected.element());
    seen = position;
    if (expected.stream().anyMatch(this::isAt)) {
      while (!isAt(expected.element())) {
        expected.remove();
      }
      return;
    }
    if (leavesSent) {
      expected.remove();
    }
    lastSent = Optional.empty();
    priorityUntil = nowMillis + PRIORITY_MILLIS;
    strayed |= position.filter(at -> at.isIn(shown)).isEmpty();
    if (position.isPresent()) {
      shaken |= across.add(position.get().x(), nowMillis);
      shaken |= upAndDown.add(position.get().y(), nowMillis);
    }
  }

  /** Returns where the pointer was last sent, unless the presenter has moved it since. */
  synchronized Optional<Point> lastSent() {
    return lastSent;
  }

  synchronized boolean isAt(Point target) {
    return seen.filter(at -> at.isNear(target, tolerance)).isPresent();
  }

  synchronized boolean presenterHasPriority(long nowMillis) {
    return nowMillis < priorityUntil;
  }

  /** Returns whether the presenter has taken the pointer out of the picture since the last call. */
  synchronized boolean takeStrayed() {
    boolean result = strayed;
    strayed = false;
    return result;
  }

  synchronized boolean wasShaken() {
    return shaken;
  }
}
