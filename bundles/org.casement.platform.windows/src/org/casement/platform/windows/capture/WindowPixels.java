package org.casement.platform.windows.capture;

import org.casement.capture.Rect;
import org.casement.screens.FrameBuffer.Rows;

/** Tests and scales the picture that a window has printed. */
final class WindowPixels {
  private WindowPixels() {}

  static boolean isBlack(Rows rows, Rect size) {
    int[] row = new int[size.width()];
    for (int y = 0; y < size.height(); y++) {
      rows.read(0, y, row.length, row);
      for (int pixel : row) {
        if ((pixel & 0xffffff) != 0) {
          return false;
        }
      }
    }
    return true;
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
