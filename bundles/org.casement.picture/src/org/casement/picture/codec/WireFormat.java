package org.casement.picture.codec;

import java.nio.ByteBuffer;
import org.casement.capture.Rect;

/**
 * The constants and helpers of the exact lane's format. Each record has a type, a length and a
 * body. See docs/protocol.md.
 */
public final class WireFormat {
  public static final byte SIZE = 1;
  public static final byte MOVE = 2;
  static final byte PATCH = 3;
  public static final byte VIDEO = 4;
  public static final byte COMMIT = 5;
  public static final byte CURSOR = 6;
  public static final byte CURSOR_SHAPE = 7;
  public static final byte PADDING = 8;

  /** From the viewer: the serial of the last update received; 0 says that it is ready. */
  public static final byte SHOWN = 1;

  /** From the viewer: the number of the video run whose first frame it has shown. */
  public static final byte PLAYING = 2;

  static final int HEADER_BYTES = 5;
  static final int MAX_RECORD_BYTES = 2 << 20;
  static final int MAX_PATCH_PIXELS = 1 << 19;
  static final int MAX_PATCH_RECTS = 4096;
  public static final int MAX_SIDE = 16_384;
  static final int MAX_PIXELS = 40_000_000;
  public static final int MAX_CURSOR_SIDE = 256;

  private WireFormat() {}

  /** Returns a buffer for a whole record, with the header already written. */
  public static ByteBuffer record(byte type, int bodyLength) {
    return ByteBuffer.allocate(HEADER_BYTES + bodyLength).put(type).putInt(bodyLength);
  }

  public static ByteBuffer putShorts(ByteBuffer out, int... values) {
    for (int value : values) {
      out.putShort((short) value);
    }
    return out;
  }

  public static ByteBuffer putRect(ByteBuffer out, Rect rect) {
    return putShorts(out, rect.x(), rect.y(), rect.width(), rect.height());
  }

  static Rect getRect(ByteBuffer in) {
    return new Rect(in.getChar(), in.getChar(), in.getChar(), in.getChar());
  }

  public static boolean fits(int width, int height) {
    return Math.max(width, height) <= MAX_SIDE && (long) width * height <= MAX_PIXELS;
  }
}
