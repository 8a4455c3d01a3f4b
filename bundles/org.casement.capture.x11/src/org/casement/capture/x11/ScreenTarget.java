package org.casement.capture.x11;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;

/** A monitor or a region: a part of the root window, which {@code area} finds anew each time. */
record ScreenTarget(Desktop desktop, String title, Function<Desktop, Rect> area, String whenGone)
    implements Target {

  static ScreenTarget monitor(Desktop desktop, int index) throws CaptureException {
    int count = desktop.monitors().size();
    if (index >= count) {
      throw new CaptureException(
          "There is no screen:%s; \"casement sources\" lists those there are.".formatted(index));
    }
    Rect first = desktop.monitors().get(index);
    return new ScreenTarget(
        desktop,
        monitorTitle(index, count),
        now -> sameMonitor(now.monitors(), first, index, count),
        "The shared screen was unplugged or rearranged; pick a source again.");
  }

  static ScreenTarget region(Desktop desktop, Rect region) {
    return new ScreenTarget(
        desktop,
        "Region " + region.width() + "×" + region.height(),
        now ->
            now.geometry(now.x().root).filter(root -> root.inside().contains(region)).isPresent()
                ? region
                : Rect.EMPTY,
        "The region does not lie inside the screen; choose a smaller one.");
  }

  static String monitorTitle(int index, int count) {
    return count == 1 ? "Entire screen" : "Screen " + (index + 1);
  }

  /** When monitors come or go, numbers shift, and another monitor must not be shown instead. */
  private static Rect sameMonitor(List<Rect> monitors, Rect first, int index, int count) {
    if (monitors.contains(first)) {
      return first;
    }
    return monitors.size() == count ? monitors.get(index) : Rect.EMPTY;
  }

  @Override
  public int window() {
    return desktop.x().root;
  }

  @Override
  public Optional<Rect> locate() throws CaptureException {
    Rect found = area.apply(desktop);
    if (found.isEmpty()) {
      throw new CaptureException(whenGone);
    }
    return Optional.of(found);
  }

  @Override
  public int border() {
    return 0;
  }

  @Override
  public boolean withDrawable(IntPredicate reader) {
    return reader.test(window());
  }
}
