package org.casement.platform.wayland.pipewire;

import java.util.OptionalInt;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import org.casement.capture.Rect;

/**
 * Finds the shadow that a window draws around itself, which would reach guests as a black frame.
 * The portal does not tell its width, but it is black and translucent, and the window is opaque.
 */
final class Shadow {
  /** Enough for GTK's shadows at 300%. */
  private static final int MAX_WIDTH = 256;

  /** GTK's shadows end in a thin line, which some themes make grey. */
  private static final int MAX_BORDER = 4;

  private Shadow() {}

  /**
   * Returns a window's area without its shadow, or all of it in case of doubt.
   *
   * @param pixels gives the pixel at x and y, with its opacity in the top byte
   */
  static Rect crop(Rect area, IntBinaryOperator pixels) {
    int x = area.x() + area.width() / 2;
    int y = area.y() + area.height() / 2;
    OptionalInt left = width(area.width(), i -> pixels.applyAsInt(area.x() + i, y));
    OptionalInt right = width(area.width(), i -> pixels.applyAsInt(area.right() - 1 - i, y));
    OptionalInt top = width(area.height(), i -> pixels.applyAsInt(x, area.y() + i));
    OptionalInt bottom = width(area.height(), i -> pixels.applyAsInt(x, area.bottom() - 1 - i));
    if (left.isEmpty() || right.isEmpty() || top.isEmpty() || bottom.isEmpty()) {
      return area;
    }
    return Rect.between(
        area.x() + left.getAsInt(),
        area.y() + top.getAsInt(),
        area.right() - right.getAsInt(),
        area.bottom() - bottom.getAsInt());
  }

  /** Walks inwards from one edge, to the first opaque pixel. */
  private static OptionalInt width(int size, IntUnaryOperator fromEdge) {
    for (int i = 0, coloured = 0;
        i < Math.min(MAX_WIDTH, size / 2) && coloured <= MAX_BORDER;
        i++) {
      int pixel = fromEdge.applyAsInt(i);
      if (pixel >>> 24 == 0xff) {
        return OptionalInt.of(i);
      }
      coloured += (pixel & 0xffffff) == 0 ? 0 : 1;
    }
    return OptionalInt.empty();
  }
}
