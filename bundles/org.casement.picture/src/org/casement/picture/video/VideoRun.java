package org.casement.picture.video;

import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.change.Change;
import org.casement.picture.change.Region;
import org.casement.transport.Connection;
import org.casement.transport.VideoLayout;

/**
 * One period in which the video lane shows a fixed rectangle to one subscriber. When the motion
 * stops, exact pixels replace the video in slices, from the top down. Times are in milliseconds.
 */
public final class VideoRun {
  private static final long REPEAT_MILLIS = 100;
  private static final long SLOW_REPEAT_MILLIS = 1_000;
  private static final long SHRINK_CHECK_MILLIS = 2_000;
  private static final double MAX_CREEP = 1.02;
  private static final long CREEP_MILLIS = 2_000;
  private static final long MIN_STILL_MILLIS = 80;
  private static final long MAX_FRAME_GAP = 200;

  /** Until a run has seen otherwise, its frames may be as far apart as a camera's in poor light. */
  private static final long SLOW_CAMERA_GAP = 135;

  private static final double LONGEST_GAP_DECAY = 0.98;

  private final int number;
  private final VideoLayout layout;
  private final Rect whole;
  private final long startedAt;
  private Rect visible;
  private boolean playing;
  private int lastSliceRows;
  private boolean frozen;
  private double frameGap;
  private double longestGap = SLOW_CAMERA_GAP;
  private long movedAt;
  private long changedAt;
  private long repaintedAt;
  private boolean frameDue = true;
  private long pushedAt;
  private long shrinkCheckAt;
  private Rect changedSinceCheck = Rect.EMPTY;

  public VideoRun(int number, VideoLayout layout, Rect whole, double frameGap, long now) {
    this.number = number;
    this.layout = layout;
    this.whole = whole;
    this.frameGap = frameGap;
    visible = whole;
    startedAt = now;
    movedAt = now;
    changedAt = now;
    repaintedAt = now;
    shrinkCheckAt = now + SHRINK_CHECK_MILLIS;
  }

  public int number() {
    return number;
  }

  public VideoLayout layout() {
    return layout;
  }

  Rect whole() {
    return whole;
  }

  /** Returns the part that exact pixels have not replaced yet. The run is over when it is empty. */
  public Rect visible() {
    return visible;
  }

  /** Returns the smoothed time between two frames of motion. */
  public double frameGap() {
    return frameGap;
  }

  public long age(long now) {
    return now - startedAt;
  }

  /** Whether the viewer has shown a frame of this run. */
  public boolean isPlaying() {
    return playing;
  }

  public void confirm() {
    playing = true;
  }

  /**
   * Returns how long the motion has consisted only of moves, which the exact lane carries better.
   */
  public long onlyMovedFor() {
    return movedAt - repaintedAt;
  }

  public void changed(Change change, long now) {
    if (change.dirty().within(whole).area() * 10 >= whole.area() || change.moves().isEmpty()) {
      repaintedAt = now;
    }
    Region inside = change.touched().within(whole);
    if (inside.isEmpty()) {
      return;
    }
    // Once a slice has been sent, this run sends no newer frame: it could overtake the slice, which
    // would then show older content.
    frozen = lastSliceRows > 0;
    frameDue = true;
    changedAt = now;
    // A blinking caret or a typed letter does not count as motion, as the exact lane can carry it.
    if (inside.area() * 50 >= whole.area()) {
      double gap = (double) Math.min(now - movedAt, MAX_FRAME_GAP);
      frameGap += (gap - frameGap) / 4;
      longestGap = Math.max(gap, longestGap * LONGEST_GAP_DECAY);
      movedAt = now;
      changedSinceCheck = changedSinceCheck.span(inside.bounds());
    }
  }

  /**
   * Returns the time from which the motion counts as stopped, unless more comes. Stopping too soon
   * costs a lossless picture and a key frame, so a gap like a recent one is waited out.
   */
  public long stillAt() {
    return movedAt + (long) Math.max(MIN_STILL_MILLIS, Math.max(frameGap * 2.5, longestGap * 1.5));
  }

  /**
   * Returns the rectangle that video should show: the whole one, or the part that still moves if
   * that has been much smaller for a while.
   */
  public Rect shrinkToMotion(long now) {
    Rect moving = changedSinceCheck;
    if (now < shrinkCheckAt) {
      return whole;
    }
    shrinkCheckAt = now + SHRINK_CHECK_MILLIS;
    changedSinceCheck = Rect.EMPTY;
    return !moving.isEmpty() && moving.area() * 4 < whole.area() * 3 ? moving : whole;
  }

  /**
   * Returns whether this run should go on although {@code wanted} is what moves. Motion that creeps
   * outwards would cost a key frame for each pixel, so a thin rim stays exact for a while.
   */
  public boolean serves(Rect wanted, long now) {
    return wanted.equals(visible)
        || (visible.equals(whole)
            && wanted.contains(whole)
            && wanted.area() <= whole.area() * MAX_CREEP
            && age(now) < CREEP_MILLIS);
  }

  public int lastSliceRows() {
    return lastSliceRows;
  }

  /** Hands this many rows at the top over to the exact lane. */
  public void yieldRows(int rows) {
    lastSliceRows = rows;
    int top = visible.y() + Math.min(rows, visible.height());
    visible = Rect.between(visible.x(), top, visible.right(), visible.bottom());
  }

  /**
   * Returns when the next frame is due. The last picture is repeated, because encoders drop frames
   * and sharpen a still picture frame by frame.
   */
  public long nextFrameAt() {
    if (frozen) {
      return Long.MAX_VALUE;
    }
    if (frameDue) {
      return startedAt;
    }
    return pushedAt + (pushedAt - changedAt < 1_500 ? REPEAT_MILLIS : SLOW_REPEAT_MILLIS);
  }

  public void push(Connection connection, Frame picture, long now) {
    if (now >= nextFrameAt()) {
      connection.sendVideo(picture, layout);
      frameDue = false;
      pushedAt = now;
    }
  }
}
