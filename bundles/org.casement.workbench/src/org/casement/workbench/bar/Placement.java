package org.casement.workbench.bar;

import java.util.Comparator;
import java.util.List;
import org.casement.capture.Rect;

/**
 * Where the bar lies. It is anchored by the top right corner of its row of buttons, so that those
 * stay under the pointer as the bar folds, or as cards come and go.
 *
 * @param cardsAbove whether the cards are above the row, as they are in a monitor's lower half
 */
record Placement(Rect bounds, boolean cardsAbove) {
  /**
   * Puts the bar on the monitor nearest to its row, and moves it no more than it must to fit there.
   *
   * @param row where the user wants the row of buttons
   * @param monitors at least one
   */
  static Placement of(Rect row, int cardsHeight, List<Rect> monitors) {
    Rect monitor =
        monitors.stream().min(Comparator.comparingLong(each -> distance(each, row))).orElseThrow();
    boolean above = row.y() + row.height() / 2 > monitor.y() + monitor.height() / 2;
    int height = row.height() + cardsHeight;
    return new Placement(
        new Rect(
            clamp(row.x(), monitor.x(), monitor.right() - row.width()),
            clamp(above ? row.y() - cardsHeight : row.y(), monitor.y(), monitor.bottom() - height),
            row.width(),
            height),
        above);
  }

  private static long distance(Rect monitor, Rect row) {
    int x = row.x() + row.width() / 2;
    int y = row.y() + row.height() / 2;
    return (long) Math.abs(x - clamp(x, monitor.x(), monitor.right() - 1))
        + Math.abs(y - clamp(y, monitor.y(), monitor.bottom() - 1));
  }

  private static int clamp(int value, int low, int high) {
    return Math.max(low, Math.min(value, high));
  }
}
