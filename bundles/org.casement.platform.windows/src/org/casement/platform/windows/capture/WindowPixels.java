package org.casement.platform.windows.capture;

import org.casement.capture.Rect;
import org.casement.screens.FrameBuffer.Rows;

/** Tests and scales the picture that a window has printed. */
final class WindowPixels {
  private static final int ALPHA = 0xff000000;

  private WindowPixels() {}

  static boolean isBlack(Rows rows, Rect size) {
    return !hasBits(rows, size, ~ALPHA);
  }

  /** GDI leaves the top byte at zero, so it means opacity only if it is set somewhere. */
  static boolean hasAlpha(Rows rows, Rect size) {
    return hasBits(rows, size, ALPHA);
  }

  static Rows opaque(Rows rows) {
    return (x, y, length, into) -> {
      rows.read(x, y, length, into);
      for (int i = 0; i < length; i++) {
        into[i] |= ALPHA;
      }
    };
  }

  private static boolean hasBits(Rows rows, Rect size, int bits) {
    int[] row = new int[size.width()];
    for (int y = 0; y < size.height(); y++) {
      rows.read(0, y, row.length, row);
      for (int pixel : row) {
        if ((pixel & bits) != 0) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * A program that ignores DPI draws small, and Windows stretches it. The picture is stretched too,
   * because masks, marks and the cursor are placed in physical pixels.
   */
  static Rows stretched(Rows rows, Rect from, Rect to) {
    if (from.width() == to.width() && from.height() == to.height()) {
      return rows;
    }
    int[] row = new int[from.width()];
    return (x, y, length, into) -> {
      rows.read(0, y * from.height() / to.height(), row.length, row);
      for (int i = 0; i < length; i++) {
        into[i] = row[(x + i) * from.width() / to.width()];
      }
    };
  }
}
