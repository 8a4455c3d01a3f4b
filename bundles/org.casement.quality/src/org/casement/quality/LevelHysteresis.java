package org.casement.quality;

import java.util.Arrays;
import org.casement.room.api.NetworkQuality;

/** Lets a level fall at once, and rise a step at a time after it has been better for a while. */
final class Damper {
  private static final long HOLD_MILLIS = 5_000;
  private static final long STEP_MILLIS = 1_000;

  private Grade shown = Grade.BEST;

  /** When each level, or a worse one, was last read. */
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
