package org.casement.masks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.casement.capture.Rect;

/**
 * Models the stacking order of the top-level windows, and computes which parts of them are visible.
 */
final class WindowStack {
  /** A part of a top-level window, in that window's coordinates. */
  record WindowPart(int window, Rect area) {}

  private record Window(int id, Rect bounds, boolean mapped) {}

  /** Ordered from the bottom up. */
  private final List<Window> windows = new ArrayList<>();

  /** Adds a window on top of all others. */
  void add(int id, Rect bounds, boolean mapped) {
    remove(id);
    windows.add(new Window(id, bounds, mapped));
  }

  void remove(int id) {
    windows.removeIf(window -> window.id == id);
  }

  void setMapped(int id, boolean mapped) {
    windows.replaceAll(window -> window.id == id ? new Window(id, window.bounds, mapped) : window);
  }

  void move(int id, Rect bounds) {
    windows.replaceAll(window -> window.id == id ? new Window(id, bounds, window.mapped) : window);
  }

  /**
   * Moves a window to just above the window {@code below}. It goes to the bottom if that is 0, and
   * to the top if that window is unknown.
   */
  void restack(int id, int below) {
    int from = indexOf(id);
    if (from >= 0) {
      Window window = windows.remove(from);
      windows.add(
          below == 0 ? 0 : indexOf(below) < 0 ? windows.size() : indexOf(below) + 1, window);
    }
  }

  List<Integer> mapped() {
    return windows.stream().filter(Window::mapped).map(Window::id).toList();
  }

  /**
   * Returns the rectangles of the screen in which this part of a window can be seen.
   *
   * @param opaqueParts gives the parts of a window, in its own coordinates, that hide what is below
   */
  List<Rect> visible(WindowPart part, IntFunction<List<Rect>> opaqueParts) {
    int index = indexOf(part.window);
    if (index < 0 || !windows.get(index).mapped) {
      return List.of();
    }
    List<Rect> remaining = inside(windows.get(index), part.area).toList();
    for (Window above : windows.subList(index + 1, windows.size())) {
      if (above.mapped && remaining.stream().anyMatch(above.bounds::intersects)) {
        for (Rect cover :
            opaqueParts.apply(above.id).stream()
                .flatMap(opaque -> inside(above, opaque))
                .toList()) {
          remaining = remaining.stream().flatMap(rect -> minus(rect, cover)).toList();
        }
      }
    }
    return remaining;
  }

  private int indexOf(int id) {
    return IntStream.range(0, windows.size())
        .filter(i -> windows.get(i).id == id)
        .findFirst()
        .orElse(-1);
  }

  private static Stream<Rect> inside(Window window, Rect part) {
    return Stream.of(part.shifted(window.bounds.x(), window.bounds.y()).intersection(window.bounds))
        .filter(rect -> !rect.isEmpty());
  }

  private static Stream<Rect> minus(Rect rect, Rect cover) {
    Rect hole = rect.intersection(cover);
    return hole.isEmpty()
        ? Stream.of(rect)
        : Stream.of(
                Rect.between(rect.x(), rect.y(), rect.right(), hole.y()),
                Rect.between(rect.x(), hole.bottom(), rect.right(), rect.bottom()),
                Rect.between(rect.x(), hole.y(), hole.x(), hole.bottom()),
                Rect.between(hole.right(), hole.y(), rect.right(), hole.bottom()))
            .filter(part -> !part.isEmpty());
  }
}
