package org.casement.quality;

import java.util.Arrays;
import org.casement.room.api.NetworkQuality;

/**
 * Keeps a quality level from flickering. The level falls at once, but rises only one step at a
 * time, after the readings have been better for a while.
 */
final class LevelHysteresis {
  private static final long HOLD_MILLIS = 5_000;
  private static final long STEP_MILLIS = 1_000;

  private Grade shown = Grade.BEST;

  /** For each level, the last time that it or a worse one was read. */
  private final long[] readAt = new long[NetworkQuality.BEST + 1];

  private long roseAt = Long.MIN_VALUE / 2;

  Grade next(Grade read, long now) {
    Arrays.fill(readAt, read.level(), readAt.length, now);
    if (read.level() <= shown.level()) {
      shown = read;
    } else if (now - readAt[shown.level()] >= HOLD_MILLIS && now - roseAt >= STEP_MILLIS) {
      roseAt = now;
      int level = shown.level() + 1;
      shown = level == read.level() ? read : new Grade(level, shown.cause());
    }
    return shown;
  }
}
