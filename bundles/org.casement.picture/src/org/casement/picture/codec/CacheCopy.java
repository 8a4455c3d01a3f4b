package org.casement.picture.codec;

import java.nio.ByteBuffer;
import java.util.List;
import org.casement.capture.Rect;

/**
 * A copy between the picture and the viewer's cache. The picture is divided into columns of {@link
 * #WIDTH} pixels, and each column has a ring of cached rows.
 *
 * @param age how many rows before the end of each column's ring the copy starts. To keep pixels at
 *     the age 0 appends them
 */
public record CacheCopy(int column, int columns, int y, int rows, int age) {
  public static final int WIDTH = 64;
  public static final int MAX_PER_RECORD = 4096;

  public static int columnsOf(int pictureWidth) {
    return (pictureWidth + WIDTH - 1) / WIDTH;
  }

  /** Returns how many rows each ring may have, for a cache of at most this many bytes. */
  public static int rowsWithin(long bytes, int pictureWidth) {
    return (int) Math.min(0xffff, bytes / (4L * WIDTH * columnsOf(pictureWidth)));
  }

  /** {@code type} is {@link WireFormat#RECALL} or {@link WireFormat#KEEP}. */
  public static byte[] record(byte type, List<CacheCopy> copies) {
    ByteBuffer out = WireFormat.record(type, copies.size() * 8);
    for (CacheCopy copy : copies) {
      out.put((byte) copy.column).put((byte) (copy.columns - 1));
      WireFormat.putShorts(out, copy.y, copy.rows, copy.age);
    }
    return out.array();
  }

  static CacheCopy read(ByteBuffer in) {
    return new CacheCopy(
        in.get() & 0xff, (in.get() & 0xff) + 1, in.getChar(), in.getChar(), in.getChar());
  }

  /** Returns the pixels that are copied. The picture's last column may be narrower. */
  public Rect rect(int pictureWidth) {
    int right = Math.min(pictureWidth, (column + columns) * WIDTH);
    return Rect.between(column * WIDTH, y, right, y + rows);
  }
}
