package org.casement.picture.analysis;

import java.util.Arrays;
import org.casement.capture.Rect;

/** The previous picture and the new one, with methods that compare them under a shift. */
public record PicturePair(int[] before, int[] after, int width, int height) {
  private static final int COLUMN_SAMPLES = 200;

  /** Returns the part of the picture that a move by {@code dx, dy} can fill. */
  Rect validTargets(int dx, int dy) {
    var whole = new Rect(0, 0, width, height);
    return whole.intersection(whole.shifted(dx, dy));
  }

  /**
   * Returns whether a run of pixels in the new picture equals the old picture shifted by {@code dx,
   * dy}.
   */
  public boolean matches(int x, int y, int length, int dx, int dy) {
    int to = y * width + x;
    int from = to - dy * width - dx;
    return after[to] == before[from]
        && Arrays.equals(after, to, to + length, before, from, from + length);
  }

  /**
   * Returns how many more pixels of a row, or of a sampled column, match with the shift than
   * without it.
   */
  int gain(Rect line, int dx, int dy) {
    if (line.height() == 1 && matches(line.x(), line.y(), line.width(), dx, dy)) {
      return matches(line.x(), line.y(), line.width(), 0, 0) ? 0 : line.width();
    }
    int gain = 0;
    int offset = dy * width + dx;
    int step = line.height() == 1 ? 1 : (line.height() / COLUMN_SAMPLES | 1) * width;
    int end = (line.bottom() - 1) * width + line.right();
    for (int i = line.y() * width + line.x(); i < end; i += step) {
      gain += (after[i] == before[i - offset] ? 1 : 0) - (after[i] == before[i] ? 1 : 0);
    }
    return gain;
  }
}
