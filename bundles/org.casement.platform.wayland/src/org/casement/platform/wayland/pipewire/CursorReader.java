package org.casement.platform.wayland.pipewire;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.Optional;
import org.casement.capture.Cursor;

/** Reads a stream's {@code spa_meta_cursor}s, which bring the image only when it changes. */
final class CursorReader {
  /** The shape of a pointer that a program has hidden. Its position is still known. */
  static final Cursor.Shape INVISIBLE = new Cursor.Shape(1, 1, 0, 0, new int[1]);

  static final int CURSOR_BYTES = 28;
  static final int HEADERS_BYTES = CURSOR_BYTES + 20;

  private static final int ARROW_SIDE = 16;

  /** The first image may be lost along with the first buffer, and is not sent again. */
  private Cursor.Shape shape = arrow();

  /** Returns empty while the pointer is not over the stream. */
  Optional<Cursor> read(SpaBuffer.Meta meta) {
    Pointer cursor = meta.data();
    if (cursor.getInt(0) == 0) {
      return Optional.empty();
    }
    int bitmapOffset = cursor.getInt(24);
    if (bitmapOffset >= CURSOR_BYTES) {
      Cursor.Shape next = shapeAt(meta, bitmapOffset);
      shape = looksAlike(shape, next) ? shape : next;
    }
    return Optional.of(new Cursor(cursor.getInt(8), cursor.getInt(12), shape));
  }

  private static Cursor.Shape shapeAt(SpaBuffer.Meta meta, int offset) {
    if (offset > meta.bytes() - (HEADERS_BYTES - CURSOR_BYTES)) {
      return INVISIBLE;
    }
    Pointer data = meta.data();
    int layout = data.getInt(offset);
    int width = data.getInt(offset + 4L);
    int height = data.getInt(offset + 8L);
    long stride = data.getInt(offset + 12L);
    long start = offset + Integer.toUnsignedLong(data.getInt(offset + 16L));
    if ((layout != VideoFormat.RGBA && layout != VideoFormat.BGRA)
        || Math.min(width, height) < 1
        || stride < 4L * width
        || start + stride * height > meta.bytes()) {
      return INVISIBLE;
    }
    int[] argb = new int[width * height];
    for (int y = 0; y < height; y++) {
      data.read(start + y * stride, argb, y * width, width);
    }
    boolean swap = VideoFormat.startsWithRed(layout);
    Arrays.setAll(argb, i -> straight(swap ? VideoFormat.swapRedAndBlue(argb[i]) : argb[i]));
    return new Cursor.Shape(width, height, data.getInt(16), data.getInt(20), argb);
  }

  /** A black triangle with a white edge. */
  private static Cursor.Shape arrow() {
    int[] argb = new int[ARROW_SIDE * ARROW_SIDE];
    for (int y = 0; y < ARROW_SIDE; y++) {
      int last = Math.min(y, 2 * (ARROW_SIDE - 1 - y));
      for (int x = 0; x <= last; x++) {
        argb[y * ARROW_SIDE + x] = x == 0 || x >= last - 1 ? 0xffffffff : 0xff000000;
      }
    }
    return new Cursor.Shape(ARROW_SIDE, ARROW_SIDE, 0, 0, argb);
  }

  /** Compositors multiply the colours by alpha. */
  private static int straight(int premultiplied) {
    int alpha = premultiplied >>> 24;
    int result = alpha << 24;
    for (int shift = 0; alpha > 0 && shift < 24; shift += 8) {
      result |=
          Math.min(255, (((premultiplied >> shift) & 0xff) * 255 + alpha / 2) / alpha) << shift;
    }
    return result;
  }

  private static boolean looksAlike(Cursor.Shape one, Cursor.Shape other) {
    return one.width() == other.width()
        && one.hotX() == other.hotX()
        && one.hotY() == other.hotY()
        && Arrays.equals(one.argb(), other.argb());
  }
}
