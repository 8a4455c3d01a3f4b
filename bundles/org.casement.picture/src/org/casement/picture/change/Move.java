package org.casement.picture.change;

import org.casement.capture.Rect;

/**
 * A copy within the picture, as from scrolling: the pixels that end up in {@code target} are
 * shifted by {@code dx, dy}.
 */
public record Move(Rect target, int dx, int dy) {
  public Rect source() {
    return target.shifted(-dx, -dy);
  }

  /** Returns how many pixels the move uncovers. */
  public long uncoveredArea() {
    return (long) Math.abs(dx) * target.height() + (long) Math.abs(dy) * target.width();
  }

  /** Returns the part of the source that the target does not cover. */
  public Region uncovered() {
    return Region.of(source()).minus(target);
  }

  /** {@code pixels} is an array of any type, with one element for each pixel. */
  public void applyTo(Object pixels, int stride) {
    for (int i = 0; i < target.height(); i++) {
      // The rows are copied in an order that reads each one before it is overwritten.
      int y = dy > 0 ? target.bottom() - 1 - i : target.y() + i;
      int to = y * stride + target.x();
      System.arraycopy(pixels, to - dy * stride - dx, pixels, to, target.width());
    }
  }
}
