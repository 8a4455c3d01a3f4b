package org.casement.picture;

import java.nio.ByteBuffer;
import org.casement.capture.Rect;

/** The records of the exact lane: a type, a length and a body. See docs/protocol.md. */
final class Wire {
  static final byte SIZE = 1;
  static final byte MOVE = 2;
  static final byte PATCH = 3;
  static final byte VIDEO = 4;
  static final byte COMMIT = 5;
  static final byte CURSOR = 6;
  static final byte CURSOR_SHAPE = 7;
  static final byte PADDING = 8;

  /** From the viewer: the serial of the last update shown; 0 says that it is ready. */
  static final byte SHOWN = 1;

  /** From the viewer: the number of the video run whose first frame it has shown. */
  static final byte PLAYING = 2;

  static final int HEADER = 5;
  static final int LARGEST_RECORD = 2 << 20;
  static final int LARGEST_PATCH_PIXELS = 1 << 19;
  static final int MOST_PATCH_RECTS = 4096;
  static final int LONGEST_SIDE = 16_384;
  static final int MOST_PIXELS = 40_000_000;
  static final int LONGEST_CURSOR_SIDE = 256;

  private Wire() {}

  /** A buffer for the whole record, positioned at its body. */
  static ByteBuffer record(byte type, int bodyLength) {
    return ByteBuffer.allocate(HEADER + bodyLength).put(type).putInt(bodyLength);
  }

  static ByteBuffer putShorts(ByteBuffer out, int... values) {
    for (int value : values) {
      out.putShort((short) value);
    }
    return out;
  }

  static ByteBuffer putRect(ByteBuffer out, Rect rect) {
    return putShorts(out, rect.x(), rect.y(), rect.width(), rect.height());
  }

  static Rect getRect(ByteBuffer in) {
    return new Rect(in.getChar(), in.getChar(), in.getChar(), in.getChar());
  }

  static boolean fits(int width, int height) {
    return Math.max(width, height) <= LONGEST_SIDE && (long) width * height <= MOST_PIXELS;
  }
}
