package org.casement.picture.analysis;

import java.util.List;
import java.util.Optional;
import org.casement.capture.Rect;
import org.casement.picture.analysis.ShiftSearch.Shift;
import org.casement.picture.change.Move;
import org.casement.picture.change.Region;

/**
 * Detects scrolling and dragged windows. A move need not be perfect, because the pixels that it
 * gets wrong are patched afterwards; it only has to fix more pixels than it breaks.
 */
public final class MoveFinder {
  private static final int MIN_AREA = 64 * 64;
  private static final int RUN = 32;
  private static final int SAMPLED_ROWS = 96;
  private static final int MAX_SKIPPED_SEARCHES = 8;

  private Shift recent = new Shift(0, 0);
  private long searchedAt;
  private int failures;
  private int searchesToSkip;

  /**
   * Returns the best move for the changed region. {@code searchWide} also allows diagonal shifts, a
   * search that is worth its cost only once per frame.
   */
  public Optional<Move> find(PicturePair pair, Region changed, boolean searchWide, long now) {
    if (changed.area() < MIN_AREA) {
      return Optional.empty();
    }
    var search = new ShiftSearch(pair, changed);
    Rect area = changed.bounds();
    Optional<Move> move = fit(pair, area, search.supports(recent) ? List.of(recent) : List.of());
    if (move.isEmpty()) {
      move = fit(pair, area, search.alongAxes());
    }
    if (move.isEmpty() && searchWide && isWideSearchDue(now)) {
      move = fit(pair, area, search.anywhere());
      failures = move.isPresent() ? 0 : failures + 1;
      searchesToSkip = Math.min(MAX_SKIPPED_SEARCHES, failures / 2);
    }
    move.ifPresent(found -> recent = new Shift(found.dx(), found.dy()));
    return move;
  }

  /**
   * An animation would fail the wide search at every frame, so repeated failures make it run less
   * often.
   */
  private boolean isWideSearchDue(long now) {
    if (now - searchedAt > 250) {
      failures = 0;
      searchesToSkip = 0;
    }
    searchedAt = now;
    return searchesToSkip-- <= 0;
  }

  private static Optional<Move> fit(PicturePair pair, Rect area, List<Shift> shifts) {
    for (Shift shift : shifts) {
      Rect limit = area.intersection(pair.validTargets(shift.dx(), shift.dy()));
      Rect core = core(pair, limit, shift);
      if (core.area() >= MIN_AREA / 2) {
        return Optional.of(new Move(grow(pair, core, limit, shift), shift.dx(), shift.dy()));
      }
    }
    return Optional.empty();
  }

  /**
   * Samples runs of pixels, and returns the rectangle in which the shift fixes the most of them.
   */
  private static Rect core(PicturePair pair, Rect limit, Shift shift) {
    int step = limit.height() / SAMPLED_ROWS | 1;
    int columns = limit.width() / RUN;
    int[][] gains = new int[(limit.height() + step - 1) / step][columns];
    int[] byColumn = new int[columns];
    for (int row = 0; row < gains.length; row++) {
      for (int column = 0; column < columns; column++) {
        int x = limit.x() + column * RUN;
        int y = limit.y() + row * step;
        gains[row][column] =
            (pair.matches(x, y, RUN, shift.dx(), shift.dy()) ? 1 : 0)
                - (pair.matches(x, y, RUN, 0, 0) ? 1 : 0);
        byColumn[column] += gains[row][column];
      }
    }
    int[] across = maxSumRange(byColumn);
    int[] byRow = new int[gains.length];
    for (int row = 0; row < gains.length; row++) {
      for (int column = across[0]; column < across[1]; column++) {
        byRow[row] += gains[row][column];
      }
    }
    int[] down = maxSumRange(byRow);
    return Rect.between(
        limit.x() + across[0] * RUN,
        limit.y() + down[0] * step,
        limit.x() + across[1] * RUN,
        limit.y() + (down[1] - 1) * step + 1);
  }

  /** Returns the start and the exclusive end of the range with the largest sum. */
  private static int[] maxSumRange(int[] values) {
    int[] best = {0, 0};
    int bestSum = 0;
    for (int i = 0, start = 0, sum = 0; i < values.length; i++) {
      if (sum <= 0) {
        start = i;
        sum = 0;
      }
      sum += values[i];
      if (sum > bestSum) {
        bestSum = sum;
        best = new int[] {start, i + 1};
      }
    }
    return best;
  }

  /** Moves each edge outwards, a pixel at a time, to where the shift fixes the most pixels. */
  private static Rect grow(PicturePair pair, Rect core, Rect limit, Shift shift) {
    Rect r = core;
    r = growEdge(pair, r, new Rect(r.x(), r.y(), r.width(), 1), 0, -1, limit, shift);
    r = growEdge(pair, r, new Rect(r.x(), r.bottom() - 1, r.width(), 1), 0, 1, limit, shift);
    r = growEdge(pair, r, new Rect(r.x(), r.y(), 1, r.height()), -1, 0, limit, shift);
    return growEdge(pair, r, new Rect(r.right() - 1, r.y(), 1, r.height()), 1, 0, limit, shift);
  }

  private static Rect growEdge(
      PicturePair pair, Rect rect, Rect edge, int stepX, int stepY, Rect limit, Shift shift) {
    Rect best = edge;
    int gain = 0;
    for (int i = 1; i <= 2 * RUN; i++) {
      Rect line = edge.shifted(i * stepX, i * stepY);
      if (!limit.contains(line)) {
        break;
      }
      gain += pair.gain(line, shift.dx(), shift.dy());
      if (gain >= 0) {
        best = line;
        gain = 0;
      }
    }
    return rect.span(best);
  }
}
