package org.casement.capture.slides;

import java.util.Arrays;
import org.casement.capture.Frame;

/**
 * Scales an image down so that every pixel counts by the area that it covers, and thin lines turn
 * paler instead of vanishing. It takes the rows as they come, so the whole image need never be in
 * memory. The JDK's filter does the same, several times slower.
 */
final class AreaAverage {
  private final Size from;
  private final Size to;
  private final int[] pixels;

  /** Red, green and blue sums for each column of the result: of one row, and of the rows so far. */
  private final int[] row;

  private final long[] sums;
  private int rowsTaken;
  private int rowsGiven;

  /** {@code to} must be no larger than {@code from} on either side. */
  AreaAverage(Size from, Size to) {
    this.from = from;
    this.to = to;
    pixels = new int[to.width() * to.height()];
    row = new int[3 * to.width()];
    sums = new long[3 * to.width()];
  }

  /** Takes the next row of RGB pixels. */
  void add(int[] source, int offset) {
    if (from.equals(to)) {
      System.arraycopy(source, offset, pixels, rowsTaken++ * to.width(), to.width());
      return;
    }
    narrow(source, offset);
    // In units in which a row of the source is to.height high, and one of the result from.height.
    long room = (rowsGiven + 1L) * from.height() - (long) rowsTaken++ * to.height();
    int inside = (int) Math.min(room, to.height());
    accumulate(inside);
    if (room <= to.height()) {
      giveRow();
      accumulate(to.height() - inside);
    }
  }

  Frame result() {
    return new Frame(to.width(), to.height(), pixels);
  }

  /** In the same way, a source pixel is to.width wide, and one of the result from.width. */
  private void narrow(int[] source, int offset) {
    int full = to.width();
    int span = from.width();
    int next = offset;
    int pixel = 0;
    int left = 0;
    for (int at = 0; at < row.length; at += 3) {
      int red = 0;
      int green = 0;
      int blue = 0;
      for (int needed = span; needed > 0; ) {
        if (left == 0) {
          pixel = source[next++];
          left = full;
        }
        int weight = left < needed ? left : needed;
        red += (pixel >> 16 & 0xff) * weight;
        green += (pixel >> 8 & 0xff) * weight;
        blue += (pixel & 0xff) * weight;
        left -= weight;
        needed -= weight;
      }
      row[at] = red;
      row[at + 1] = green;
      row[at + 2] = blue;
    }
  }

  private void accumulate(long weight) {
    for (int i = 0; i < row.length; i++) {
      sums[i] += row[i] * weight;
    }
  }

  private void giveRow() {
    double share = 1.0 / from.area();
    int start = rowsGiven++ * to.width();
    for (int x = 0; x < to.width(); x++) {
      int red = (int) (sums[3 * x] * share + 0.5);
      int green = (int) (sums[3 * x + 1] * share + 0.5);
      int blue = (int) (sums[3 * x + 2] * share + 0.5);
      pixels[start + x] = red << 16 | green << 8 | blue;
    }
    Arrays.fill(sums, 0);
  }
}
