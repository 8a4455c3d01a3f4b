package org.casement.workbench.capture;

import org.casement.capture.Rect;

/** Converts between two views of one area, such as a picture and the window that it fills. */
public record Scale(Rect from, Rect to) {
  /** The scale that multiplies by {@code numerator / denominator}. */
  static Scale of(int numerator, int denominator) {
    return new Scale(
        new Rect(0, 0, denominator, denominator), new Rect(0, 0, numerator, numerator));
  }

  /** Each edge is rounded, not the size, so an area that reaches an edge still does afterwards. */
  public Rect apply(Rect area) {
    return Rect.between(x(area.x()), y(area.y()), x(area.right()), y(area.bottom()));
  }

  private int x(int x) {
    return to.x() + scaled(x - from.x(), to.width(), from.width());
  }

  private int y(int y) {
    return to.y() + scaled(y - from.y(), to.height(), from.height());
  }

  private static int scaled(int length, int numerator, int denominator) {
    return (int) Math.round((double) length * numerator / Math.max(1, denominator));
  }
}
