package org.casement.picture.codec;

import java.util.Arrays;

/**
 * Predicts each pixel from what followed the same neighbours before. It learns for as long as a
 * subscription's history lasts, so a glyph that has been sent once costs a few bits ever after,
 * wherever it stands and however scrolling cuts it. docs/protocol.md defines it, and the browser
 * viewer's model must give the same results.
 */
final class PixelModel {
  /** How many pixels above, and on either side, a prediction reads. */
  static final int TOP = 6;

  static final int SIDE = 2;

  private static final int SLOT_BITS = 18;
  private static final int MIN_RUN = 6;
  private static final int ORDERS = 3;
  private static final int MULTIPLIER = 0x2f0b4c47;
  private static final int ACTIVITIES = 6;

  /**
   * Two numbers for each hash of neighbours: the colour that last followed them with a tag that
   * tells hashes apart, and the colour before that with the outcomes of the last predictions.
   */
  private final int[] slots = new int[2 << SLOT_BITS];

  private final int[] colourByGreen = new int[256];
  private final int[] guesses = new int[(ORDERS * 2 + 1) * 32 * 16];
  private final int[] runs = new int[16 * 4];
  private final int[] runLengths = new int[2 * RangeCoder.NUMBER_CONTEXTS];
  private final int[] residuals = new int[3 * ACTIVITIES * 256];
  private final int[] knownGreens = new int[ACTIVITIES];
  private final int[] visited = new int[ORDERS];
  private final int[] excluded = new int[ORDERS * 2 + 3];
  private int exclusions;

  /** Codes the pixels from {@code start} up to {@code end}. All their neighbours must be set. */
  void codeRow(RangeCoder coder, int[] pixels, int stride, int start, int end) {
    int flatEnd = start;
    int broken = 0;
    for (int i = start; i < end; i++) {
      int left = pixels[i - 1];
      int above = pixels[i - stride];
      exclusions = 0;
      if (left == pixels[i - 2] && above == pixels[i - stride - 1]) {
        if (flatEnd <= i) {
          flatEnd = endOfRun(pixels, i - stride, end - stride + SIDE, above) + stride;
        }
        // Below a flat stretch, one bit says whether the colour on the left goes on.
        int span = flatEnd - SIDE - i;
        if (span >= MIN_RUN) {
          int length = coder.isDecoding() ? 0 : endOfRun(pixels, i, i + span, left) - i;
          int context = (31 - Integer.numberOfLeadingZeros(span)) * 4 + broken * 2;
          broken = coder.bit(runs, context + (left == above ? 1 : 0), length < span) ? 1 : 0;
          if (broken == 1) {
            int base = span < 24 ? 0 : RangeCoder.NUMBER_CONTEXTS;
            length = Math.min(span - 1, coder.number(runLengths, base, length));
            excluded[exclusions++] = left;
          } else {
            length = span;
          }
          for (int x = i; coder.isDecoding() && x < i + length; x++) {
            pixels[x] = left;
          }
          i += length;
          if (i == end) {
            return;
          }
        }
      }
      pixels[i] = codePixel(coder, pixels, stride, i);
    }
  }

  private static int endOfRun(int[] pixels, int from, int to, int colour) {
    if (pixels[from] != colour) {
      return from;
    }
    int same = Arrays.mismatch(pixels, from, to - 1, pixels, from + 1, to);
    return same < 0 ? to : from + same + 1;
  }

  private int codePixel(RangeCoder coder, int[] p, int stride, int i) {
    int up = i - stride;
    int up2 = up - stride;
    int left = p[i - 1];
    int above = p[up];
    int near = mix(mix(1, left), above);
    int middle = mix(mix(mix(mix(near, p[up - 1]), p[up + 1]), p[i - 2]), p[up2]);
    int wide = mix(mix(mix(mix(middle, p[up + 2]), p[up2 - 1]), p[up2 + 1]), p[up2 - stride]);
    wide = mix(mix(wide, p[up2 - 2 * stride]), p[up2 - 4 * stride]);

    int actual = p[i];
    int colour = -1;
    int order = 0;
    for (; order < ORDERS && colour < 0; order++) {
      int hash = order == 0 ? wide : order == 1 ? middle : near;
      visited[order] = hash;
      int slot = hash >>> (32 - SLOT_BITS) << 1;
      int history = slots[slot + 1] & 0xff;
      if (history != 0 && (slots[slot] & 0xff) == (hash & 0xff)) {
        int context = order * 64 + history;
        colour = guess(coder, context, slots[slot] >>> 8, actual, left, above);
        if (colour < 0) {
          colour = guess(coder, context + 32, slots[slot + 1] >>> 8, actual, left, above);
        }
      }
    }
    if (colour < 0) {
      colour = codeUnpredicted(coder, actual, left, above, p[up - 1]);
    }
    while (order-- > 0) {
      learn(visited[order], colour);
    }
    return colour;
  }

  private static int mix(int hash, int pixel) {
    int product = (hash + pixel) * MULTIPLIER;
    return product ^ product >>> 15;
  }

  /** Returns the candidate if it is the pixel's colour, or else -1. None is tried twice. */
  private int guess(RangeCoder coder, int context, int candidate, int actual, int left, int above) {
    for (int i = 0; i < exclusions; i++) {
      if (excluded[i] == candidate) {
        return -1;
      }
    }
    int agreement = (candidate == left ? 1 : 0) + (candidate == above ? 2 : 0);
    int index = context * 16 + Math.min(exclusions, 3) * 4 + agreement;
    if (coder.bit(guesses, index, candidate == actual)) {
      return candidate;
    }
    excluded[exclusions++] = candidate;
    return -1;
  }

  private void learn(int hash, int colour) {
    int slot = hash >>> (32 - SLOT_BITS) << 1;
    int last = slots[slot] >>> 8;
    int history = slots[slot + 1] & 0xff;
    if (history == 0 || (slots[slot] & 0xff) != (hash & 0xff)) {
      slots[slot + 1] = colour << 8 | 1;
    } else {
      // The history is a leading one, followed by up to four outcomes.
      int shifted = history << 1 | (last == colour ? 1 : 0);
      int other = last == colour ? slots[slot + 1] >>> 8 : last;
      slots[slot + 1] = other << 8 | (shifted < 32 ? shifted : (shifted & 15) | 16);
    }
    slots[slot] = colour << 8 | (hash & 0xff);
  }

  private int codeUnpredicted(RangeCoder coder, int actual, int left, int above, int corner) {
    int slope = Math.abs(green(left) - green(corner)) + Math.abs(green(above) - green(corner));
    int activity = Math.min(ACTIVITIES - 1, magnitude(slope));
    int colour = guess(coder, ORDERS * 64 + activity, above, actual, left, above);
    if (colour < 0) {
      colour = guess(coder, ORDERS * 64 + 8 + activity, left, actual, left, above);
    }
    if (colour >= 0) {
      return colour;
    }
    int predicted = predict(left >> 8, above >> 8, corner >> 8);
    int error = coder.tree(residuals, activity * 256, 8, green(actual) - predicted);
    int green = (predicted + error) & 0xff;
    // In smoothed text and lines, green alone nearly always tells which blend of two colours it is.
    if (coder.bit(knownGreens, activity, colourByGreen[green] == actual)) {
      return colourByGreen[green];
    }
    int red = predict(left >> 16, above >> 16, corner >> 16) + error;
    int context = ACTIVITIES + Math.min(ACTIVITIES - 1, magnitude((byte) error));
    int redError = coder.tree(residuals, context * 256, 8, (actual >> 16) - red);
    int blue = predict(left, above, corner) + error;
    context = 2 * ACTIVITIES + Math.min(ACTIVITIES - 1, magnitude((byte) redError));
    blue += coder.tree(residuals, context * 256, 8, actual - blue);
    colourByGreen[green] = ((red + redError) & 0xff) << 16 | green << 8 | (blue & 0xff);
    return colourByGreen[green];
  }

  /** Returns the median of left, above, and left + above - corner, for the lowest byte of each. */
  private static int predict(int left, int above, int corner) {
    int a = left & 0xff;
    int b = above & 0xff;
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), a + b - (corner & 0xff)));
  }

  /** Returns 0 for 0, 1 for a size of 1, 2 up to 7, 3 up to 31, and so on. */
  private static int magnitude(int value) {
    return value == 0 ? 0 : (34 - Integer.numberOfLeadingZeros(Math.abs(value))) / 2;
  }

  private static int green(int pixel) {
    return pixel >> 8 & 0xff;
  }
}
