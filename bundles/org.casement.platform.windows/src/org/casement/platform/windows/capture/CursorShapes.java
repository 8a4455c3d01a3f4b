package org.casement.platform.windows.capture;

import java.util.Arrays;
import org.casement.capture.Cursor;

/**
 * Converts Windows' cursors to ARGB. Those without alpha are drawn as {@code (screen AND mask) XOR
 * colour}, and so can invert the screen. Such pixels become black with a white outline, which shows
 * on any background.
 */
final class CursorShapes {
  private static final int BLACK = 0xff000000;
  private static final int WHITE = 0xffffffff;
  private static final int RGB = 0xffffff;

  private CursorShapes() {}

  /** {@code masks} has the rows of the AND mask, and then those of the XOR mask. */
  static Cursor.Shape monochrome(int width, int hotX, int hotY, int[] masks) {
    int half = masks.length / 2;
    return colour(width, hotX, hotY, Arrays.copyOfRange(masks, half, 2 * half), masks);
  }

  static Cursor.Shape colour(int width, int hotX, int hotY, int[] colours, int[] mask) {
    int height = colours.length / width;
    if (Arrays.stream(colours).anyMatch(pixel -> pixel >>> 24 != 0)) {
      return new Cursor.Shape(width, height, hotX, hotY, colours);
    }
    int[] argb = new int[colours.length];
    for (int i = 0; i < argb.length; i++) {
      if ((mask[i] & RGB) == 0) {
        argb[i] = BLACK | colours[i];
      } else if (colours[i] != 0) {
        argb[i] = BLACK;
      } else if (touchesInverted(i, width, colours, mask)) {
        argb[i] = WHITE;
      }
    }
    return new Cursor.Shape(width, height, hotX, hotY, argb);
  }

  private static boolean touchesInverted(int at, int width, int[] colours, int[] mask) {
    int column = at % width;
    int[] neighbours = {
      at - width, at + width, column > 0 ? at - 1 : -1, column < width - 1 ? at + 1 : -1
    };
    return Arrays.stream(neighbours)
        .anyMatch(i -> i >= 0 && i < colours.length && (mask[i] & RGB) != 0 && colours[i] != 0);
  }
}
