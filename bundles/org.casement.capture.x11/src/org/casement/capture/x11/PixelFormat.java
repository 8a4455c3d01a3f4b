package org.casement.capture.x11;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.xcb.Setup.Visual;

/** Converts the X server's images of one visual to 0xRRGGBB. */
final class PixelFormat {
  /** One of red, green and blue, with the 8-bit level of each value that it can have. */
  private static final class Channel {
    private final int shift;
    private final int[] levels;

    Channel(int mask) {
      int bits = Math.min(8, Integer.bitCount(mask));
      // Programs widen 8-bit colours by adding low bits, so dropping those gives the colours back.
      shift = Integer.SIZE - Integer.numberOfLeadingZeros(mask) - bits;
      levels = new int[1 << bits];
      for (int value = 1; value < levels.length; value++) {
        // A narrower channel's bits are repeated, as in X's own compositing, so white stays white.
        for (int at = 8 - bits; at > -bits; at -= bits) {
          levels[value] |= at >= 0 ? value << at : value >> -at;
        }
      }
    }

    int levelOf(int pixel) {
      return levels[(pixel >>> shift) & (levels.length - 1)];
    }
  }

  private final Visual visual;
  private final Channel red;
  private final Channel green;
  private final Channel blue;

  private PixelFormat(Visual visual) {
    this.visual = visual;
    red = new Channel(visual.redMask());
    green = new Channel(visual.greenMask());
    blue = new Channel(visual.blueMask());
  }

  /**
   * @param subject "display" or "window", for the message
   * @throws CaptureException if the pixels alone do not give the colours
   */
  static PixelFormat of(Visual visual, String subject) throws CaptureException {
    if (visual.hasPalette() || visual.bitsPerPixel() % Byte.SIZE != 0) {
      throw new CaptureException(
          "The %s has a palette of %s-bit colour, which cannot be shared; set it to 24-bit colour."
              .formatted(subject, visual.depth()));
    }
    return new PixelFormat(visual);
  }

  /** Returns false if different pixels can become the same colour, as with ten bits a channel. */
  boolean isExact() {
    return Integer.bitCount(visual.redMask()) <= 8
        && Integer.bitCount(visual.greenMask()) <= 8
        && Integer.bitCount(visual.blueMask()) <= 8;
  }

  /** Returns whether the top byte of a converted pixel is its opacity. */
  boolean hasAlpha() {
    return visual.depth() == Integer.SIZE && isRgb();
  }

  /** Returns the size of the server's image of an area, with its rows' padding. */
  int bytesOf(Rect area) {
    return rowBytes(area.width()) * area.height();
  }

  /**
   * Converts the image of {@code part}, which starts at {@code offset}, into its place in a picture
   * that is {@code width} pixels wide.
   */
  void convert(ByteBuffer image, int offset, Rect part, int[] picture, int width) {
    ByteBuffer bytes = image.slice(offset, bytesOf(part)).order(visual.order());
    IntBuffer words = bytes.asIntBuffer();
    int rowBytes = rowBytes(part.width());
    boolean isRgb = isRgb();
    byte[] row = new byte[visual.bitsPerPixel() == Integer.SIZE ? 0 : rowBytes];
    for (int y = 0; y < part.height(); y++) {
      int start = (part.y() + y) * width + part.x();
      if (visual.bitsPerPixel() == Integer.SIZE) {
        words.get(y * rowBytes / Integer.BYTES, picture, start, part.width());
      } else {
        bytes.get(y * rowBytes, row);
        unpack(row, picture, start, part.width());
      }
      if (!isRgb) {
        toRgb(picture, start, start + part.width());
      }
    }
  }

  private boolean isRgb() {
    return visual.redMask() == 0xff0000
        && visual.greenMask() == 0xff00
        && visual.blueMask() == 0xff;
  }

  private int rowBytes(int width) {
    int units = (width * visual.bitsPerPixel() + visual.rowBits() - 1) / visual.rowBits();
    return units * visual.rowBits() / Byte.SIZE;
  }

  /** Gives each pixel of one, two or three bytes an int of its own. */
  private void unpack(byte[] row, int[] picture, int start, int count) {
    int size = visual.bitsPerPixel() / Byte.SIZE;
    int step = visual.order() == ByteOrder.BIG_ENDIAN ? 1 : -1;
    for (int x = 0, highest = step > 0 ? 0 : size - 1; x < count; x++, highest += size) {
      int pixel = 0;
      for (int i = 0; i < size; i++) {
        pixel = pixel << 8 | (row[highest + i * step] & 0xff);
      }
      picture[start + x] = pixel;
    }
  }

  /** Most pixels repeat the one before, which is then not converted again. */
  private void toRgb(int[] picture, int start, int end) {
    for (int at = start, pixel = 0, rgb = 0; at < end; at++) {
      if (picture[at] != pixel) {
        pixel = picture[at];
        rgb = red.levelOf(pixel) << 16 | green.levelOf(pixel) << 8 | blue.levelOf(pixel);
      }
      picture[at] = rgb;
    }
  }
}
