package org.casement.picture.analysis;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.casement.capture.Rect;
import org.casement.picture.change.Region;

/** Finds the parts of the picture that change in frame after frame, on a grid of square cells. */
public final class MotionTracker {
  private static final int CELL_SIZE = 32;
  private static final int MIN_STREAK = 3;

  private final int columns;
  private final int[] streak;
  private final long[] changedAt;
  private final int[] changedInFrame;
  private final Rect[] extent;
  private int frame;

  public MotionTracker(int width, int height) {
    columns = width / CELL_SIZE + 1;
    int cells = columns * (height / CELL_SIZE + 1);
    streak = new int[cells];
    changedAt = new long[cells];
    changedInFrame = new int[cells];
    extent = new Rect[cells];
    Arrays.fill(extent, Rect.EMPTY);
  }

  /**
   * Records one frame's new pixels. Returns the bounds of the largest group of adjacent cells that
   * have kept changing, with no pause longer than {@code maxGap} milliseconds.
   */
  public Rect record(Region dirty, long now, long maxGap) {
    frame++;
    Deque<Integer> moving = new ArrayDeque<>();
    for (Rect rect : dirty.rects()) {
      for (int row = rect.y() / CELL_SIZE; row * CELL_SIZE < rect.bottom(); row++) {
        for (int column = rect.x() / CELL_SIZE; column * CELL_SIZE < rect.right(); column++) {
          int cell = row * columns + column;
          if (changedInFrame[cell] != frame && advance(cell, now, maxGap)) {
            moving.add(cell);
          }
          Rect part =
              rect.intersection(
                  new Rect(column * CELL_SIZE, row * CELL_SIZE, CELL_SIZE, CELL_SIZE));
          extent[cell] = extent[cell].span(part);
        }
      }
    }
    boolean[] visited = new boolean[moving.isEmpty() ? 0 : streak.length];
    Rect largest = Rect.EMPTY;
    for (int cell : moving) {
      Rect bounds = visited[cell] ? Rect.EMPTY : flood(cell, visited);
      largest = bounds.area() > largest.area() ? bounds : largest;
    }
    return largest;
  }

  /** Counts one more change of the cell, and returns whether the cell is now in motion. */
  private boolean advance(int cell, long now, long maxGap) {
    if (now - changedAt[cell] > maxGap) {
      streak[cell] = 0;
      extent[cell] = Rect.EMPTY;
    }
    changedAt[cell] = now;
    changedInFrame[cell] = frame;
    streak[cell] = Math.min(streak[cell] + 1, MIN_STREAK);
    return streak[cell] == MIN_STREAK;
  }

  /** Returns the bounds of the moving cells that are connected to {@code start}. */
  private Rect flood(int start, boolean[] visited) {
    Rect bounds = Rect.EMPTY;
    Deque<Integer> open = new ArrayDeque<>();
    open.add(start);
    visited[start] = true;
    int[] steps = {-1, 1, -columns, columns};
    while (!open.isEmpty()) {
      int cell = open.remove();
      bounds = bounds.span(extent[cell]);
      for (int step : steps) {
        int next = cell + step;
        boolean wraps = Math.abs(next % columns - cell % columns) > 1;
        if (next >= 0 && next < streak.length && !wraps && !visited[next] && isMoving(next)) {
          visited[next] = true;
          open.add(next);
        }
      }
    }
    return bounds;
  }

  private boolean isMoving(int cell) {
    return changedInFrame[cell] == frame && streak[cell] == MIN_STREAK;
  }
}
