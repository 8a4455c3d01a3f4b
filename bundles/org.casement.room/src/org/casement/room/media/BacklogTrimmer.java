package org.casement.room.media;

import java.util.Optional;
import org.casement.capture.Sound;
import org.jspecify.annotations.Nullable;

/**
 * Leaves audio out when it keeps queueing in front of the speaker. Audio arrives no faster than it
 * plays, so the backlog of one stall would otherwise keep it behind its picture for good.
 */
final class BacklogTrimmer {
  /** A queue that has not been empty for this long holds more than its bursts need. */
  static final int WINDOW_SAMPLES = 50 * Sound.CHUNK;

  private static final int CROSSFADE = Sound.CHUNK / 2;

  private int passed;
  private int leastQueued = Integer.MAX_VALUE;
  private int toSkip;
  private short @Nullable [] firstSkipped;

  /** Takes a piece and how many wait behind it, and returns what to play, if anything. */
  Optional<short[]> next(short[] piece, int queued) {
    if (toSkip > 0 && queued > 0) {
      toSkip--;
      firstSkipped = firstSkipped == null ? piece : firstSkipped;
      return Optional.empty();
    }
    toSkip = 0;
    leastQueued = Math.min(leastQueued, queued);
    passed += piece.length;
    if (passed >= WINDOW_SAMPLES) {
      toSkip = leastQueued;
      leastQueued = Integer.MAX_VALUE;
      passed = 0;
    }
    short[] played = firstSkipped == null ? piece : crossfade(firstSkipped, piece);
    firstSkipped = null;
    return Optional.of(played);
  }

  /** Starts as the skipped audio did, so that the cut makes no click. */
  private static short[] crossfade(short[] from, short[] to) {
    short[] joined = to.clone();
    int length = Math.min(CROSSFADE, Math.min(from.length, to.length));
    for (int i = 0; i < length; i++) {
      joined[i] = (short) (from[i] + (to[i] - from[i]) * i / length);
    }
    return joined;
  }
}
