package org.casement.picture.codec;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.casement.capture.Frame;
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

  // These go only to a viewer that has sent ACCEPTS_HISTORY.
  public static final byte HISTORY = 9;
  public static final byte RECALL = 10;
  public static final byte KEEP = 11;
  static final byte MODELLED = 12;
  static final byte JPEG = 13;
  public static final byte ROUGH = 14;

  /** From the viewer: the serial of the last update received; 0 says that it is ready. */
  public static final byte SHOWN = 1;

  /** From the viewer: the number of the video run whose first frame it has shown. */
  public static final byte PLAYING = 2;

  /** From the viewer: it understands history, and this is the limit of its cache in bytes. */
  public static final byte ACCEPTS_HISTORY = 3;

  /** From the viewer: it can decode JPEG patches. */
  public static final byte ACCEPTS_JPEG = 4;

  /** The first byte of a probe that repeats an acknowledgement, or that moves the cursor. */
  public static final byte SHOWN_PROBE = 4;

  public static final byte CURSOR_PROBE = 5;

  /** The Java viewer's cache, and the largest that a publisher uses. */
  public static final int CACHE_BYTES = 96 << 20;

  static final int HEADER_BYTES = 5;
  static final int MAX_RECORD_BYTES = 2 << 20;
  public static final int MAX_PATCH_PIXELS = 1 << 19;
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

  static ByteBuffer putRects(ByteBuffer out, List<Rect> rects) {
    out.putShort((short) rects.size());
    rects.forEach(rect -> putRect(out, rect));
    return out;
  }

  /** Reads a count and that many rectangles, which must lie inside the picture. */
  static List<Rect> getRects(ByteBuffer in, Frame picture) throws MalformedPictureException {
    int count = in.getChar();
    require(count <= MAX_PATCH_RECTS, "A patch has too many rectangles.");
    List<Rect> rects = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      rects.add(inside(picture, getRect(in)));
    }
    return rects;
  }

  static Rect inside(Frame picture, Rect rect) throws MalformedPictureException {
    require(!rect.isEmpty() && picture.bounds().contains(rect), "A rectangle is out of bounds.");
    return rect;
  }

  static void require(boolean holds, String otherwise) throws MalformedPictureException {
    if (!holds) {
      throw new MalformedPictureException(otherwise);
    }
  }

  public static boolean fits(int width, int height) {
    return Math.max(width, height) <= MAX_SIDE && (long) width * height <= MAX_PIXELS;
  }
}
