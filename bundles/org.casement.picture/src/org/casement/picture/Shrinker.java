package org.casement.picture;

import java.util.ArrayList;
import java.util.List;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Rect;

/**
 * Scales frames down by averaging pixels. An instance serves frames of one size, and recomputes
 * only their damaged parts.
 */
public final class Shrinker {
  private final Rect from;
  private final int width;
  private final int height;
  private final int[] pixels;
  private boolean filled;

  private Shrinker(Rect from, int width, int height) {
    this.from = from;
    this.width = width;
    this.height = height;
    pixels = new int[width * height];
  }

  /** Returns a copy of the frame that fits the given size. It never scales up. */
  public static Frame fit(Frame frame, int maxWidth, int maxHeight) {
    return fitting(frame.bounds(), maxWidth, maxHeight).shrink(frame);
  }

  static Shrinker fitting(Rect from, int maxWidth, int maxHeight) {
    double scale = Math.min(1.0 * maxWidth / from.width(), 1.0 * maxHeight / from.height());
    return new Shrinker(from, scaled(from.width(), scale), scaled(from.height(), scale));
  }

  private static int scaled(int length, double scale) {
    return Math.max(1, (int) Math.round(length * Math.min(1, scale)));
  }

  Frame shrink(Frame frame) {
    List<Rect> damage = new ArrayList<>();
    for (Rect damaged : filled ? frame.damage() : List.of(from)) {
      Rect rect = damaged.intersection(from);
      Rect small =
          Rect.between(
              rect.x() * width / from.width(),
              rect.y() * height / from.height(),
              Math.min(width, rect.right() * width / from.width() + 1),
              Math.min(height, rect.bottom() * height / from.height() + 1));
      for (int y = small.y(); y < small.bottom(); y++) {
        shrinkRow(frame.pixels(), y, small.x(), small.right());
      }
      damage.add(small);
    }
    filled = true;
    return new Frame(width, height, pixels, damage);
  }

  Cursor shrink(Cursor cursor) {
    return new Cursor(
        cursor.x() * width / from.width(), cursor.y() * height / from.height(), cursor.shape());
  }

  private void shrinkRow(int[] source, int y, int left, int right) {
    int top = y * from.height() / height;
    int bottom = ((y + 1) * from.height() + height - 1) / height;
    for (int x = left; x < right; x++) {
      int first = x * from.width() / width;
      int last = ((x + 1) * from.width() + width - 1) / width;
      int red = 0;
      int green = 0;
      int blue = 0;
      for (int row = top; row < bottom; row++) {
        for (int i = row * from.width() + first, end = i + last - first; i < end; i++) {
          red += source[i] >> 16 & 0xff;
          green += source[i] >> 8 & 0xff;
          blue += source[i] & 0xff;
        }
      }
      int count = (bottom - top) * (last - first);
      pixels[y * width + x] = (red / count) << 16 | (green / count) << 8 | (blue / count);
    }
  }
}
