package org.casement.platform.windows.capture;

import java.util.List;
import org.casement.capture.Rect;

/**
 * Decides when to read a source that reports no changes: often while it changes or the user is at
 * work, and ever more rarely while it is still. Times are in milliseconds.
 */
final class PollSchedule {
  /** Just under Windows' usual timer period, so that a wait does not take two. */
  static final long TICK = 15;

  static final long STILL = 250;
  static final long SLOWEST = 1_000;

  /** On a still screen, reading may take one part in this many of the time. */
  private static final int IDLE_SHARE = 25;

  private static final int CARET_WIDTH = 4;

  private long activeAt;
  private long readAt;
  private long readMillis;

  PollSchedule(long now) {
    activeAt = now;
    readAt = now;
  }

  /** A blinking caret does not count as a change, or no editor would ever be still. */
  synchronized void read(long start, long end, List<Rect> damage) {
    readAt = start;
    readMillis = end - start;
    if (damage.stream().anyMatch(part -> part.width() > CARET_WIDTH)) {
      activeAt = end;
    }
  }

  /** {@code idleMillis} is the time since the user's last input. */
  synchronized boolean isDue(long now, long idleMillis) {
    long quiet = Math.min(now - activeAt, idleMillis);
    long longest = Math.max(STILL, Math.min(SLOWEST, IDLE_SHARE * readMillis));
    return now - readAt >= Math.min(longest, quiet / 3);
  }

  synchronized boolean isStill(long now) {
    return now - activeAt > SLOWEST;
  }
}
