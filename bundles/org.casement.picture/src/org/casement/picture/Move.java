package org.casement.picture;

import org.casement.capture.Rect;

/** Fills {@code target} with the pixels that were {@code dx, dy} before it. */
record Move(Rect target, int dx, int dy) {
  Rect source() {
    return target.shifted(-dx, -dy);
  }

  /** How many pixels the move uncovers. */
  long gap() {
    return (long) Math.abs(dx) * target.height() + (long) Math.abs(dy) * target.width();
  }

  void applyTo(int[] pixels, int stride) {
    for (int i = 0; i < target.height(); i++) {
      // Rows go in the order that reads each one before it is overwritten.
      int y = dy > 0 ? target.bottom() - 1 - i : target.y() + i;
      int to = y * stride + target.x();
      System.arraycopy(pixels, to - dy * stride - dx, pixels, to, target.width());
    }
  }
}
