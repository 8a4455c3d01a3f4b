package org.casement.picture;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.casement.capture.Rect;

/** Tracks which parts of the picture get new pixels frame after frame. */
final class Activity {
  private static final int CELL = 32;
  private static final int STREAK = 3;

  private final int columns;
  private final int[] streak;
  private final long[] changedAt;
  private final int[] changedIn;
  private final Rect[] extent;
  private int frame;

  Activity(int width, int height) {
    columns = width / CELL + 1;
    int cells = columns * (height / CELL + 1);
    streak = new int[cells];
    changedAt = new long[cells];
    changedIn = new int[cells];
    extent = new Rect[cells];
    Arrays.fill(extent, Rect.EMPTY);
  }

  /**
   * Notes one frame's new pixels, and returns the bounds of the largest patch of them that has kept
   * changing with pauses no longer than {@code longestGap}.
   */
  Rect record(Region dirty, long now, long longestGap) {
    frame++;
    Deque<Integer> busy = new ArrayDeque<>();
    for (Rect rect : dirty.rects()) {
      for (int row = rect.y() / CELL; row * CELL < rect.bottom(); row++) {
        for (int column = rect.x() / CELL; column * CELL < rect.right(); column++) {
          int cell = row * columns + column;
          if (changedIn[cell] != frame && advance(cell, now, longestGap)) {
            busy.add(cell);
          }
          Rect part = rect.intersection(new Rect(column * CELL, row * CELL, CELL, CELL));
          extent[cell] = extent[cell].span(part);
        }
      }
    }
    boolean[] visited = new boolean[busy.isEmpty() ? 0 : streak.length];
    Rect largest = Rect.EMPTY;
    for (int cell : busy) {
      Rect bounds = visited[cell] ? Rect.EMPTY : flood(cell, visited);
      largest = bounds.area() > largest.area() ? bounds : largest;
    }
    return largest;
  }

  private boolean advance(int cell, long now, long longestGap) {
    if (now - changedAt[cell] > longestGap) {
      streak[cell] = 0;
      extent[cell] = Rect.EMPTY;
    }
    changedAt[cell] = now;
    changedIn[cell] = frame;
    streak[cell] = Math.min(streak[cell] + 1, STREAK);
    return streak[cell] == STREAK;
  }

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
        if (next >= 0 && next < streak.length && !wraps && !visited[next] && isBusy(next)) {
          visited[next] = true;
          open.add(next);
        }
      }
    }
    return bounds;
  }

  private boolean isBusy(int cell) {
    return changedIn[cell] == frame && streak[cell] == STREAK;
  }
}
