package org.casement.picture.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.casement.capture.Rect;
import org.casement.picture.change.Move;
import org.casement.picture.change.Region;
import org.casement.picture.codec.ModelledPatches;

/** Tracks, for each pixel, whether the viewer has it exactly, roughly or not at all. */
final class ViewerPixels {
  enum State {
    EXACT,
    ROUGH,
    MISSING
  }

  private static final byte ROUGH = (byte) State.ROUGH.ordinal();

  private final int width;
  private final int height;
  private final byte[] states;

  /** One whole row of each state, because copying and comparing arrays is faster than a loop. */
  private final byte[][] uniformRows;

  /** Every pixel starts as exact. */
  ViewerPixels(int width, int height) {
    this.width = width;
    this.height = height;
    states = new byte[width * height];
    uniformRows = new byte[State.values().length][width];
    for (int state = 0; state < uniformRows.length; state++) {
      Arrays.fill(uniformRows[state], (byte) state);
    }
  }

  void set(Rect rect, State state) {
    for (int y = rect.y(); y < rect.bottom(); y++) {
      System.arraycopy(uniformRows[state.ordinal()], 0, states, y * width + rect.x(), rect.width());
    }
  }

  void move(Move move) {
    move.applyTo(states, width);
  }

  boolean isExact(int x, int y, int length) {
    int start = y * width + x;
    return Arrays.equals(states, start, start + length, uniformRows[0], 0, length);
  }

  /** Returns the rectangle with the exact pixels around it that may serve to predict its own. */
  ModelledPatches.Block withBorder(Rect rect) {
    int side = ModelledPatches.SIDE;
    int left = isExactColumn(rect.x() - side, rect) ? rect.x() - side : rect.x();
    int right = isExactColumn(rect.right(), rect) ? rect.right() + side : rect.right();
    int top = rect.y();
    while (top > Math.max(0, rect.y() - ModelledPatches.TOP)
        && isExact(left, top - 1, right - left)) {
      top--;
    }
    return new ModelledPatches.Block(rect, Rect.between(left, top, right, rect.bottom()));
  }

  /** Returns the topmost rows of rough pixels, until there are {@code maxPixels} or more. */
  Region rough(long maxPixels) {
    List<Region.Band> bands = new ArrayList<>();
    long pixels = 0;
    for (int y = 0; y < height && pixels < maxPixels; y++) {
      int[] edges = isExact(0, y, width) ? new int[0] : roughSpans(y * width);
      for (int i = 0; i < edges.length; i += 2) {
        pixels += edges[i + 1] - edges[i];
      }
      bands.add(new Region.Band(y, y + 1, edges));
    }
    return Region.ofBands(bands);
  }

  private int[] roughSpans(int row) {
    IntStream.Builder edges = IntStream.builder();
    for (int x = 0; x < width; ) {
      byte state = states[row + x];
      int length = Arrays.mismatch(states, row + x, row + width, uniformRows[state], x, width);
      int end = length < 0 ? width : x + length;
      if (state == ROUGH) {
        edges.add(x).add(end);
      }
      x = end;
    }
    return edges.build().toArray();
  }

  private boolean isExactColumn(int x, Rect beside) {
    if (x < 0 || x + ModelledPatches.SIDE > width) {
      return false;
    }
    for (int y = beside.y(); y < beside.bottom(); y++) {
      if (!isExact(x, y, ModelledPatches.SIDE)) {
        return false;
      }
    }
    return true;
  }
}
