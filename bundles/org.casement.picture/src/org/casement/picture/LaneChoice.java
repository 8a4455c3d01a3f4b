package org.casement.picture;

import org.casement.capture.Rect;
import org.casement.picture.analysis.PhotoDetector;
import org.casement.picture.change.Change;
import org.casement.picture.change.Region;
import org.casement.picture.video.VideoLayouts;
import org.casement.picture.video.VideoRun;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides, for one subscriber, which rectangle of the picture is sent as video, and when it returns
 * to the exact lane.
 */
final class LaneChoice {
  private static final Logger LOG = LoggerFactory.getLogger(LaneChoice.class);

  private static final long MAX_UPDATE_MILLIS = 800;
  private static final long MOVES_ONLY_MILLIS = 400;
  private static final long SLOW_UPDATE_MILLIS = 120;
  private static final int SLOW_UPDATES_IN_A_ROW = 2;
  private static final long SLICE_MILLIS = 40;
  private static final int MIN_SLICE_BYTES = 32 * 1024;
  private static final int MIN_VIDEO_SIDE = 32;

  /**
   * How long refinement waits for the run's first video frame. Without that frame, the rectangle
   * cannot be refined in slices unnoticed.
   */
  private static final long FIRST_FRAME_MILLIS = 500;

  /** If the subscriber shows no video frame within this time, video is switched off for a while. */
  private static final long VIDEO_TIMEOUT_MILLIS = 2_500;

  private static final long VIDEO_BACKOFF_MILLIS = 10_000;

  /** JPEG carries a film for this long, so that a transition or a zoom never changes lanes. */
  private static final long FILM_DELAY_MILLIS = 400;

  /** History and JPEG make a page about this many times smaller. */
  private static final double ROUGH_GAIN = 8;

  private final SustainedLoad load;
  private final VideoLayouts layouts = new VideoLayouts();
  private @Nullable VideoRun run;
  private int runs;
  private boolean refining;
  private long movesOnlyThreshold = MOVES_ONLY_MILLIS;
  private int slowUpdates;
  private long slowUntil;
  private long noVideoUntil = Long.MIN_VALUE;

  LaneChoice(SustainedLoad load) {
    this.load = load;
  }

  @Nullable VideoRun run() {
    return run;
  }

  /** Returns the rectangle that video shows, which patches and moves must not touch. */
  Rect videoPart() {
    return run == null ? Rect.EMPTY : run.visible();
  }

  void reset() {
    run = null;
  }

  /** Returns whether the last decision returned a slice of a picture at rest to the exact lane. */
  boolean isRefining() {
    return refining;
  }

  /** Records what a change took on the exact lane. */
  void sent(Change change, int bytes, Preset preset, FlowControl.Estimate estimate, long now) {
    if (change.moves().isEmpty() || !suitsMoves(preset, estimate)) {
      load.sent(bytes, estimate.rate(), now);
    } else {
      load.reset();
    }
  }

  /**
   * Starts, changes or ends video for the update about to be sent.
   *
   * @param hasJpeg whether the exact lane can send photographs roughly
   * @return the run to announce in that update, if anything changed
   */
  @Nullable VideoRun decide(
      SharedPicture shared,
      Change pending,
      Preset preset,
      FlowControl.Estimate estimate,
      boolean hasJpeg,
      long now) {
    VideoRun current = run;
    refining = false;
    if (current != null && !current.isPlaying() && current.age(now) >= VIDEO_TIMEOUT_MILLIS) {
      noVideoUntil = now + VIDEO_BACKOFF_MILLIS;
    }
    if (preset == Preset.SHARP_TEXT || now < noVideoUntil) {
      String reason =
          now < noVideoUntil ? "the subscriber showed no video" : "only sharp text is allowed";
      return current == null ? null : yieldRows(current, Integer.MAX_VALUE, reason);
    }
    if (current != null
        && suitsMoves(preset, estimate)
        && isBetterAsMoves(shared, current, estimate.rate() * (hasJpeg ? ROUGH_GAIN : 1))) {
      // Backs off, so that the lanes do not alternate if the link cannot carry the moves either.
      movesOnlyThreshold *= 4;
      return yieldRows(current, Integer.MAX_VALUE, "the motion is only scrolling or dragging");
    }
    boolean moving = current != null && now < current.stillAt();
    boolean filmStarts =
        !pending.dirty().within(shared.film(now)).isEmpty()
            && (!hasJpeg || shared.filmAge(now) >= FILM_DELAY_MILLIS);
    boolean filmMoved = current == null ? filmStarts : moving;
    Rect wanted = filmMoved ? shared.film(now) : Rect.EMPTY;
    Rect tooSlow =
        hasJpeg
            ? tooSlowForJpeg(shared, pending, estimate, now)
            : tooSlowForExactLane(shared, pending, preset, estimate, now);
    wanted = wanted.span(tooSlow);
    if (current != null && (moving || !wanted.isEmpty())) {
      wanted = wanted.span(current.shrinkToMotion(now));
      if (wanted.equals(current.visible())) {
        return null;
      }
    }
    if (Math.min(wanted.width(), wanted.height()) >= MIN_VIDEO_SIDE) {
      double gap = current == null ? 33 : current.frameGap();
      run = new VideoRun(++runs, layouts.next(wanted, estimate.rate()), wanted, gap, now);
      // A run that replaces another is no change of lane, and can follow at every frame.
      if (current == null) {
        LOG.debug(
            "Video run {} took {} from the exact lane, because {}",
            runs,
            wanted,
            tooSlow.isEmpty() ? "it keeps changing" : "the link is too slow for exact updates");
      }
      return run;
    }
    return current == null || now < refineAt(current) ? null : refine(shared, current, estimate);
  }

  /** Returns when {@link #decide} must next be called, even if the picture does not change. */
  long nextDeadline() {
    return run == null ? Long.MAX_VALUE : refineAt(run);
  }

  /**
   * On a slow link, scrolling by moves stays sharp but skips frames, which smooth motion rules out.
   */
  private static boolean suitsMoves(Preset preset, FlowControl.Estimate estimate) {
    return estimate.onLan() || preset != Preset.SMOOTH_MOTION;
  }

  private boolean isBetterAsMoves(SharedPicture shared, VideoRun current, double rate) {
    return current.onlyMovedFor() >= movesOnlyThreshold
        && PhotoDetector.estimateBytes(shared.picture(), Region.of(current.visible()))
            <= rate * 2 * MAX_UPDATE_MILLIS;
  }

  private static long refineAt(VideoRun run) {
    return run.stillAt() + (run.isPlaying() ? 0 : FIRST_FRAME_MILLIS);
  }

  /**
   * Returns the bounds of the pending change if the exact lane would take too long to send it, or
   * has been slow several times in a row. Otherwise returns an empty rectangle.
   */
  private Rect tooSlowForExactLane(
      SharedPicture shared,
      Change pending,
      Preset preset,
      FlowControl.Estimate estimate,
      long now) {
    Region patches = pending.dirty().minus(videoPart());
    if (patches.isEmpty()) {
      return Rect.EMPTY;
    }
    double millis = PhotoDetector.estimateBytes(shared.picture(), patches) / estimate.rate();
    // On a LAN, lag mostly means a busy processor, which an encoder would only make busier.
    double urgency = preset == Preset.SMOOTH_MOTION ? 2 : estimate.onLan() ? 0.3 : 1;
    // The size estimate is rough, so the last update must also have been slow.
    boolean slow =
        Math.min(millis, estimate.lastBytes() / estimate.rate()) * urgency > SLOW_UPDATE_MILLIS;
    // Scrolling does not count as slow: merged moves either catch up, or grow into whole pages,
    // which do count.
    slow &= pending.moves().isEmpty() || !suitsMoves(preset, estimate);
    slowUpdates = slow ? (now <= slowUntil ? slowUpdates + 1 : 1) : 0;
    slowUntil = now + (long) (1.5 * estimate.lastBytes() / estimate.rate()) + SLOW_UPDATE_MILLIS;
    return millis * urgency > MAX_UPDATE_MILLIS || slowUpdates >= SLOW_UPDATES_IN_A_ROW
        ? pending.touched().minus(videoPart()).bounds()
        : Rect.EMPTY;
  }

  /** As {@link #tooSlowForExactLane}, where a single page is nearly always quicker than video. */
  private Rect tooSlowForJpeg(
      SharedPicture shared, Change pending, FlowControl.Estimate estimate, long now) {
    Region patches = pending.dirty().minus(videoPart());
    double bytes = PhotoDetector.estimateBytes(shared.picture(), patches) / ROUGH_GAIN;
    return load.isJerky(now) || bytes / estimate.rate() > 2 * MAX_UPDATE_MILLIS
        ? pending.touched().minus(videoPart()).bounds()
        : Rect.EMPTY;
  }

  /**
   * Returns the next slice of the video's rectangle to the exact lane. Slices let other changes
   * pass in between, and let new motion cancel the rest.
   */
  private VideoRun refine(SharedPicture shared, VideoRun current, FlowControl.Estimate estimate) {
    movesOnlyThreshold = MOVES_ONLY_MILLIS;
    if (!current.isPlaying()) {
      return yieldRows(current, Integer.MAX_VALUE, "the motion stopped before video was shown");
    }
    refining = true;
    Rect left = current.visible();
    double bytesPerRow =
        PhotoDetector.estimateBytes(shared.picture(), Region.of(left)) / left.height();
    int lastRows = current.lastSliceRows();
    if (lastRows > 0) {
      // The last slice shows how well this picture really compresses, though the next rows may
      // differ.
      bytesPerRow = Math.max(bytesPerRow / 4, (double) estimate.lastBytes() / lastRows);
    }
    double budget = Math.max(MIN_SLICE_BYTES, estimate.rate() * SLICE_MILLIS);
    return yieldRows(current, (int) Math.ceil(budget / bytesPerRow), "the motion has stopped");
  }

  private VideoRun yieldRows(VideoRun current, int rows, String reason) {
    current.yieldRows(rows);
    if (current.visible().isEmpty()) {
      run = null;
      LOG.debug("Video run {} returned to the exact lane, because {}", current.number(), reason);
    }
    return current;
  }
}
