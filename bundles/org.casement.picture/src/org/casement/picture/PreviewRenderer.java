package org.casement.picture;

import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.change.Change;
import org.jspecify.annotations.Nullable;

/**
 * Makes the host's preview, reading only what has changed since the last one. Guests wait for this
 * thread, so it only averages whole blocks of pixels, and leaves the fine scaling to the display.
 */
final class PreviewRenderer {
  /** How much larger than the display the copy stays, so that it is still sharp there. */
  private static final double SPARE_DETAIL = 1.25;

  /** The sum of a block's reds and blues must fit the two halves of an int. */
  private static final int MAX_BLOCK = 8;

  private @Nullable Frame small;
  private int block;
  private Rect outdated = Rect.EMPTY;

  void reset() {
    small = null;
  }

  void changed(Change change) {
    if (small != null) {
      outdated = outdated.span(change.touched().bounds());
    }
  }

  Preview render(Frame full, int maxWidth, int maxHeight, @Nullable Cursor cursor) {
    int wanted = blockFor(full, maxWidth, maxHeight);
    Frame copy = wanted == 1 ? full : averaged(full, wanted);
    small = wanted == 1 ? null : copy;
    block = wanted;
    outdated = Rect.EMPTY;
    return new Preview(
        new Frame(copy.width(), copy.height(), copy.pixels().clone()),
        full.width(),
        full.height(),
        cursor);
  }

  /** A power of two, because a block with an odd side would turn one-pixel lines into bands. */
  private static int blockFor(Frame full, int maxWidth, int maxHeight) {
    double ratio = Math.max(1.0 * full.width() / maxWidth, 1.0 * full.height() / maxHeight);
    int limit = Math.min(MAX_BLOCK, Math.min(full.width(), full.height()));
    return Integer.highestOneBit((int) Math.max(1, Math.min(limit, ratio / SPARE_DETAIL)));
  }

  private Frame averaged(Frame full, int side) {
    Frame result = small;
    if (result == null || side != block) {
      int width = full.width() / side;
      int height = full.height() / side;
      result = new Frame(width, height, new int[width * height]);
      outdated = full.bounds();
    }
    int right = Math.min(result.width(), (outdated.right() + side - 1) / side);
    int bottom = Math.min(result.height(), (outdated.bottom() + side - 1) / side);
    for (int y = outdated.y() / side; y < bottom; y++) {
      averageRow(full, side, result, y, outdated.x() / side, right);
    }
    return result;
  }

  private static void averageRow(Frame full, int side, Frame result, int y, int left, int right) {
    int[] source = full.pixels();
    int[] pixels = result.pixels();
    int stride = full.width();
    int shift = 2 * Integer.numberOfTrailingZeros(side);
    int half = side * side / 2;
    for (int x = left; x < right; x++) {
      int redAndBlue = half * 0x10001;
      int green = half << 8;
      for (int row = 0, start = (y * stride + x) * side; row < side; row++, start += stride) {
        for (int i = start; i < start + side; i += 2) {
          redAndBlue += (source[i] & 0xff00ff) + (source[i + 1] & 0xff00ff);
          green += (source[i] & 0xff00) + (source[i + 1] & 0xff00);
        }
      }
      pixels[y * result.width() + x] = (redAndBlue >> shift & 0xff00ff) | (green >> shift & 0xff00);
    }
  }
}
