package org.casement.picture;

import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.transport.Connection;
import org.casement.transport.VideoLayout;

/**
 * One spell in which video shows a fixed part of the picture to one viewer. When the motion stops,
 * exact pixels take the part back from the top down. Times are in milliseconds.
 */
final class VideoRun {
  private static final long REPEAT_MILLIS = 100;
  private static final long SLOW_REPEAT_MILLIS = 1_000;
  private static final long REVIEW_MILLIS = 2_000;

  private final int number;
  private final VideoLayout layout;
  private final Rect whole;
  private final long startedAt;
  private Rect visible;
  private boolean playing;
  private int lastSlice;
  private boolean frozen;
  private double usualGap;
  private long movedAt;
  private long changedAt;
  private long repaintedAt;
  private boolean frameDue = true;
  private long pushedAt;
  private long reviewAt;
  private Rect changedSinceReview = Rect.EMPTY;

  VideoRun(int number, VideoLayout layout, Rect whole, double usualGap, long now) {
    this.number = number;
    this.layout = layout;
    this.whole = whole;
    this.usualGap = usualGap;
    visible = whole;
    startedAt = now;
    movedAt = now;
    changedAt = now;
    repaintedAt = now;
    reviewAt = now + REVIEW_MILLIS;
  }

  int number() {
    return number;
  }

  VideoLayout layout() {
    return layout;
  }

  Rect whole() {
    return whole;
  }

  /** The part that exact pixels have not taken back. The run is over when it is empty. */
  Rect visible() {
    return visible;
  }

  double usualGap() {
    return usualGap;
  }

  long age(long now) {
    return now - startedAt;
  }

  /** Whether the viewer has shown a frame of this run. */
  boolean isPlaying() {
    return playing;
  }

  void confirm() {
    playing = true;
  }

  /** For how long the motion has been nothing but moves, which the exact lane carries better. */
  long onlyMovedFor() {
    return movedAt - repaintedAt;
  }

  void changed(Change change, long now) {
    if (change.dirty().within(whole).area() * 10 >= whole.area() || change.moves().isEmpty()) {
      repaintedAt = now;
    }
    Region inside = change.touched().within(whole);
    if (inside.isEmpty()) {
      return;
    }
    // A newer frame could overtake a slice on its way, which would then turn the picture back.
    frozen = lastSlice > 0;
    frameDue = true;
    changedAt = now;
    // A caret or a typed letter is no motion: the exact lane can carry it.
    if (inside.area() * 50 >= whole.area()) {
      usualGap += (Math.min(now - movedAt, 200) - usualGap) / 4;
      movedAt = now;
      changedSinceReview = changedSinceReview.span(inside.bounds());
    }
  }

  long stillAt() {
    return movedAt + Math.max(80, (long) (usualGap * 2.5));
  }

  /** The part that is still in motion, once that has been much less than the whole for a while. */
  Rect review(long now) {
    Rect moving = changedSinceReview;
    if (now < reviewAt) {
      return whole;
    }
    reviewAt = now + REVIEW_MILLIS;
    changedSinceReview = Rect.EMPTY;
    return !moving.isEmpty() && moving.area() * 4 < whole.area() * 3 ? moving : whole;
  }

  int lastSlice() {
    return lastSlice;
  }

  /** Gives up this many rows from the top to the exact lane. */
  void giveBack(int rows) {
    lastSlice = rows;
    int top = visible.y() + Math.min(rows, visible.height());
    visible = Rect.between(visible.x(), top, visible.right(), visible.bottom());
  }

  /** Encoders drop frames and sharpen by degrees, so the last picture is repeated. */
  long nextFrameAt() {
    if (frozen) {
      return Long.MAX_VALUE;
    }
    if (frameDue) {
      return startedAt;
    }
    return pushedAt + (pushedAt - changedAt < 1_500 ? REPEAT_MILLIS : SLOW_REPEAT_MILLIS);
  }

  void push(Connection connection, Frame picture, long now) {
    if (now >= nextFrameAt()) {
      connection.sendVideo(picture, layout);
      frameDue = false;
      pushedAt = now;
    }
  }
}
