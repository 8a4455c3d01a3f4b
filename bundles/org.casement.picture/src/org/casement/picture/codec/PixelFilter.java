package org.casement.picture.codec;

import org.casement.capture.Frame;
import org.casement.capture.Rect;

/**
 * The ways to arrange pixels, at three bytes each, before compression. A filter's ordinal is its
 * number on the wire, so the order must not change. In the methods, {@code done} is the number of
 * the patch's pixels before this rectangle, and {@code total} the number in the whole patch.
 */
enum PixelFilter {
  /** Red, green and blue in turn, which keeps the repeats in text intact. */
  PLAIN {
    @Override
    void pack(int[] pixels, int stride, Rect rect, byte[] out, int done, int total) {
      int at = done * 3;
      for (int y = rect.y(); y < rect.bottom(); y++) {
        for (int i = y * stride + rect.x(), end = i + rect.width(); i < end; i++, at += 3) {
          put(pixels[i], out, at);
        }
      }
    }

    @Override
    void unpack(byte[] in, int done, int total, int[] pixels, int stride, Rect rect) {
      int at = done * 3;
      for (int y = rect.y(); y < rect.bottom(); y++) {
        for (int i = y * stride + rect.x(), end = i + rect.width(); i < end; i++, at += 3) {
          pixels[i] = rgb(in[at], in[at + 1], in[at + 2]);
        }
      }
    }
  },

  /**
   * For photographs: three planes of differences from a prediction based on neighbouring pixels.
   */
  PREDICTED {
    @Override
    void pack(int[] pixels, int stride, Rect rect, byte[] out, int done, int total) {
      int at = done;
      for (int y = 0; y < rect.height(); y++) {
        for (int x = 0, i = (rect.y() + y) * stride + rect.x(); x < rect.width(); x++, i++, at++) {
          int guess = predict(pixels, stride, i, x, y);
          int green = (pixels[i] >> 8) - (guess >> 8);
          out[at] = (byte) green;
          out[total + at] = (byte) ((pixels[i] >> 16) - (guess >> 16) - green);
          out[2 * total + at] = (byte) (pixels[i] - guess - green);
        }
      }
    }

    @Override
    void unpack(byte[] in, int done, int total, int[] pixels, int stride, Rect rect) {
      int at = done;
      for (int y = 0; y < rect.height(); y++) {
        for (int x = 0, i = (rect.y() + y) * stride + rect.x(); x < rect.width(); x++, i++, at++) {
          int guess = predict(pixels, stride, i, x, y);
          int green = in[at];
          pixels[i] =
              rgb(
                  (guess >> 16) + green + in[total + at],
                  (guess >> 8) + green,
                  guess + green + in[2 * total + at]);
        }
      }
    }
  },

  /** As {@link #PLAIN}, but column by column, so that a glyph in a line of text is one repeat. */
  COLUMNS {
    @Override
    void pack(int[] pixels, int stride, Rect rect, byte[] out, int done, int total) {
      int at = done * 3;
      for (int x = rect.x(), end = rect.bottom() * stride; x < rect.right(); x++) {
        for (int i = rect.y() * stride + x; i < end; i += stride, at += 3) {
          put(pixels[i], out, at);
        }
      }
    }

    @Override
    void unpack(byte[] in, int done, int total, int[] pixels, int stride, Rect rect) {
      int at = done * 3;
      for (int x = rect.x(), end = rect.bottom() * stride; x < rect.right(); x++) {
        for (int i = rect.y() * stride + x; i < end; i += stride, at += 3) {
          pixels[i] = rgb(in[at], in[at + 1], in[at + 2]);
        }
      }
    }
  };

  abstract void pack(int[] pixels, int stride, Rect rect, byte[] out, int done, int total);

  abstract void unpack(byte[] in, int done, int total, int[] pixels, int stride, Rect rect);

  /** Returns a patch's context as a zstd dictionary. */
  static byte[] dictionary(Frame picture, Rect context) {
    byte[] packed = new byte[(int) context.area() * 3];
    COLUMNS.pack(picture.pixels(), picture.width(), context, packed, 0, (int) context.area());
    return packed;
  }

  /**
   * Returns the mean of the pixels to the left and above, using only those inside the rectangle.
   */
  private static int predict(int[] pixels, int stride, int index, int x, int y) {
    if (x == 0 || y == 0) {
      return x + y == 0 ? 0 : pixels[x == 0 ? index - stride : index - 1];
    }
    int left = pixels[index - 1];
    int above = pixels[index - stride];
    return (left & above) + (((left ^ above) & 0xfefefe) >> 1);
  }

  private static void put(int pixel, byte[] out, int at) {
    out[at] = (byte) (pixel >> 16);
    out[at + 1] = (byte) (pixel >> 8);
    out[at + 2] = (byte) pixel;
  }

  static int rgb(int red, int green, int blue) {
    return (red & 0xff) << 16 | (green & 0xff) << 8 | (blue & 0xff);
  }
}
