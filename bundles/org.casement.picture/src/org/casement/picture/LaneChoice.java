package org.casement.picture;

import org.casement.capture.Rect;
import org.jspecify.annotations.Nullable;

/** Decides, for one viewer, which part of the picture video shows and when it hands back. */
final class LaneChoice {
  private static final long PATIENCE_MILLIS = 800;
  private static final long MOVES_MILLIS = 400;
  private static final long SLOW_UPDATE_MILLIS = 120;
  private static final int SLOW_UPDATES_IN_A_ROW = 2;
  private static final long SLICE_MILLIS = 40;
  private static final int LEAST_SLICE_BYTES = 32 * 1024;
  private static final int LEAST_SIDE = 32;

  /** How long a still picture waits for a video frame that would make a gradual repair seamless. */
  private static final long FIRST_FRAME_MILLIS = 500;

  /** Video that has shown nothing for this long is taken not to work, and rests. */
  private static final long DEAD_VIDEO_MILLIS = 2_500;

  private static final long REST_MILLIS = 10_000;

  private final VideoLayouts layouts = new VideoLayouts();
  private @Nullable VideoRun run;
  private int runs;
  private long movesUntilExact = MOVES_MILLIS;
  private int slowUpdates;
  private long slowUntil;
  private long restUntil = Long.MIN_VALUE;

  @Nullable VideoRun run() {
    return run;
  }

  /** The part that patches and moves must leave alone. */
  Rect videoPart() {
    return run == null ? Rect.EMPTY : run.visible();
  }

  void reset() {
    run = null;
  }

  /**
   * Starts, changes or ends video for the update about to be sent.
   *
   * @return the run to announce in that update, if anything changed
   */
  @Nullable VideoRun decide(Scene scene, Change owed, Preset preset, Link.Pace pace, long now) {
    VideoRun current = run;
    if (current != null && !current.isPlaying() && current.age(now) >= DEAD_VIDEO_MILLIS) {
      restUntil = now + REST_MILLIS;
    }
    if (preset == Preset.SHARP_TEXT || now < restUntil) {
      return current == null ? null : giveBack(current, Integer.MAX_VALUE);
    }
    if (current != null && suitsMoves(preset, pace) && isBetterAsMoves(scene, current, pace)) {
      // If the link cannot carry the moves either, the next try comes later.
      movesUntilExact *= 4;
      return giveBack(current, Integer.MAX_VALUE);
    }
    boolean moving = current != null && now < current.stillAt();
    boolean filmMoved = current == null ? !owed.dirty().within(scene.film(now)).isEmpty() : moving;
    Rect wanted = filmMoved ? scene.film(now) : Rect.EMPTY;
    wanted = wanted.span(tooCostly(scene, owed, preset, pace, now));
    if (current != null && (moving || !wanted.isEmpty())) {
      wanted = wanted.span(current.review(now));
      if (wanted.equals(current.visible())) {
        return null;
      }
    }
    if (Math.min(wanted.width(), wanted.height()) >= LEAST_SIDE) {
      double gap = current == null ? 33 : current.usualGap();
      run = new VideoRun(++runs, layouts.next(wanted, pace.rate()), wanted, gap, now);
      return run;
    }
    return current == null || now < repairAt(current) ? null : repair(scene, current, pace);
  }

  /** When {@link #decide} will have something to do even if nothing changes. */
  long nextDeadline() {
    return run == null ? Long.MAX_VALUE : repairAt(run);
  }

  /** On a thin link, scrolling by moves stays sharp but skips frames. */
  private static boolean suitsMoves(Preset preset, Link.Pace pace) {
    return pace.near() || preset != Preset.SMOOTH_MOTION;
  }

  private boolean isBetterAsMoves(Scene scene, VideoRun current, Link.Pace pace) {
    return current.onlyMovedFor() >= movesUntilExact
        && Texture.estimateBytes(scene.picture(), Region.of(current.visible()))
            <= pace.rate() * 2 * PATIENCE_MILLIS;
  }

  private static long repairAt(VideoRun run) {
    return run.stillAt() + (run.isPlaying() ? 0 : FIRST_FRAME_MILLIS);
  }

  /** The bounds of what is owed, if the exact lane would take too long over it or keeps lagging. */
  private Rect tooCostly(Scene scene, Change owed, Preset preset, Link.Pace pace, long now) {
    Region patches = owed.dirty().minus(videoPart());
    if (patches.isEmpty()) {
      return Rect.EMPTY;
    }
    double millis = Texture.estimateBytes(scene.picture(), patches) / pace.rate();
    // On a LAN, lag mostly means a busy processor, which an encoder would only make busier.
    double haste = preset == Preset.SMOOTH_MOTION ? 2 : pace.near() ? 0.3 : 1;
    // The estimate is rough, so the last update must have been slow in fact.
    boolean slow = Math.min(millis, pace.lastBytes() / pace.rate()) * haste > SLOW_UPDATE_MILLIS;
    // Merged scrolling catches up by itself, or else grows into whole pages.
    slow &= owed.moves().isEmpty() || !suitsMoves(preset, pace);
    slowUpdates = slow ? (now <= slowUntil ? slowUpdates + 1 : 1) : 0;
    slowUntil = now + (long) (1.5 * pace.lastBytes() / pace.rate()) + SLOW_UPDATE_MILLIS;
    return millis * haste > PATIENCE_MILLIS || slowUpdates >= SLOW_UPDATES_IN_A_ROW
        ? owed.touched().minus(videoPart()).bounds()
        : Rect.EMPTY;
  }

  /** In slices, so that other changes pass in between and new motion can cancel the rest. */
  private VideoRun repair(Scene scene, VideoRun current, Link.Pace pace) {
    movesUntilExact = MOVES_MILLIS;
    if (!current.isPlaying()) {
      return giveBack(current, Integer.MAX_VALUE);
    }
    Rect left = current.visible();
    double bytesPerRow = Texture.estimateBytes(scene.picture(), Region.of(left)) / left.height();
    int lastRows = current.lastSlice();
    if (lastRows > 0) {
      // The last slice tells how this picture really compresses, but the next rows may differ.
      bytesPerRow = Math.max(bytesPerRow / 4, (double) pace.lastBytes() / lastRows);
    }
    double budget = Math.max(LEAST_SLICE_BYTES, pace.rate() * SLICE_MILLIS);
    return giveBack(current, (int) Math.ceil(budget / bytesPerRow));
  }

  private VideoRun giveBack(VideoRun current, int rows) {
    current.giveBack(rows);
    if (current.visible().isEmpty()) {
      run = null;
    }
    return current;
  }
}
