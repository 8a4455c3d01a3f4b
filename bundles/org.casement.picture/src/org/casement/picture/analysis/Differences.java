package org.casement.picture.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.casement.capture.Rect;
import org.casement.picture.change.Region;

/**
 * Finds the pixels in which two pictures differ. The damage that a source reports is too coarse,
 * because many programs repaint whole windows.
 */
public final class Differences {
  private static final int CELL_WIDTH = 64;
  private static final int MAX_BAND_HEIGHT = 32;

  private final int[] before;
  private final int[] after;
  private final int stride;
  private final int[] left;
  private final int[] right;
  private final List<Region.Band> bands = new ArrayList<>();
  private int top = Integer.MAX_VALUE;
  private int bottom;

  private Differences(int[] before, int[] after, int stride) {
    this.before = before;
    this.after = after;
    this.stride = stride;
    left = new int[stride / CELL_WIDTH + 1];
    right = new int[left.length];
    Arrays.fill(left, Integer.MAX_VALUE);
  }

  /** Returns a region that closely covers the differences. Only {@code suspect} is compared. */
  public static Region find(int[] before, int[] after, int stride, Region suspect) {
    var differences = new Differences(before, after, stride);
    List<Rect> rects = suspect.rects();
    Rect bounds = suspect.bounds();
    int first = 0;
    for (int y = bounds.y(); y < bounds.bottom(); y++) {
      while (rects.get(first).bottom() <= y) {
        first++;
      }
      for (int i = first; i < rects.size() && rects.get(i).y() <= y; i++) {
        differences.compareRow(y, rects.get(i).x(), rects.get(i).right());
      }
      // Ending a band at an unchanged row makes it one line of text, which compresses best.
      if (differences.bottom <= y || y + 1 - differences.top >= MAX_BAND_HEIGHT) {
        differences.endBand();
      }
    }
    differences.endBand();
    return Region.ofBands(differences.bands);
  }

  private void endBand() {
    if (bottom > 0) {
      bands.add(new Region.Band(top, bottom, spans()));
      Arrays.fill(left, Integer.MAX_VALUE);
      Arrays.fill(right, 0);
      top = Integer.MAX_VALUE;
      bottom = 0;
    }
  }

  private void compareRow(int y, int from, int to) {
    int row = y * stride;
    for (int x = from; x < to; ) {
      int skipped = Arrays.mismatch(before, row + x, row + to, after, row + x, row + to);
      if (skipped < 0) {
        return;
      }
      x += skipped;
      int cell = x / CELL_WIDTH;
      int cellEnd = Math.min(to, (cell + 1) * CELL_WIDTH);
      int known = Math.max(x + 1, right[cell]);
      int last = cellEnd;
      while (last > known && before[row + last - 1] == after[row + last - 1]) {
        last--;
      }
      left[cell] = Math.min(left[cell], x);
      right[cell] = Math.max(known, last);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y + 1);
      x = cellEnd;
    }
  }

  /**
   * Joins spans that are close, because compressing the gap costs less than listing another
   * rectangle.
   */
  private int[] spans() {
    int[] edges = new int[left.length * 2];
    int count = 0;
    for (int cell = 0; cell < left.length; cell++) {
      if (right[cell] > 0) {
        if (count == 0 || left[cell] - edges[count - 1] >= CELL_WIDTH) {
          edges[count] = left[cell];
          count += 2;
        }
        edges[count - 1] = right[cell];
      }
    }
    return Arrays.copyOf(edges, count);
  }
}
