package org.casement.masks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.casement.capture.Rect;

/** The top-level windows from the bottom up, and what can be seen of them. */
final class Pile {
  /** A part of a top-level window, in that window's pixels. */
  record Patch(int window, Rect area) {}

  private record Pane(int id, Rect bounds, boolean shown) {}

  private final List<Pane> panes = new ArrayList<>();

  /** On top. */
  void add(int id, Rect bounds, boolean shown) {
    remove(id);
    panes.add(new Pane(id, bounds, shown));
  }

  void remove(int id) {
    panes.removeIf(pane -> pane.id == id);
  }

  void show(int id, boolean shown) {
    panes.replaceAll(pane -> pane.id == id ? new Pane(id, pane.bounds, shown) : pane);
  }

  void move(int id, Rect bounds) {
    panes.replaceAll(pane -> pane.id == id ? new Pane(id, bounds, pane.shown) : pane);
  }

  /** Puts it just above {@code below}: at the bottom for 0, and on top for one that is unknown. */
  void restack(int id, int below) {
    int from = indexOf(id);
    if (from >= 0) {
      Pane pane = panes.remove(from);
      panes.add(below == 0 ? 0 : indexOf(below) < 0 ? panes.size() : indexOf(below) + 1, pane);
    }
  }

  List<Integer> shown() {
    return panes.stream().filter(Pane::shown).map(Pane::id).toList();
  }

  /**
   * The parts of the screen that show the patch.
   *
   * @param solid the parts of a window, in its own pixels, through which nothing shines
   */
  List<Rect> visible(Patch patch, IntFunction<List<Rect>> solid) {
    int index = indexOf(patch.window);
    if (index < 0 || !panes.get(index).shown) {
      return List.of();
    }
    List<Rect> left = inside(panes.get(index), patch.area).toList();
    for (Pane above : panes.subList(index + 1, panes.size())) {
      if (above.shown && left.stream().anyMatch(above.bounds::intersects)) {
        for (Rect cover :
            solid.apply(above.id).stream().flatMap(part -> inside(above, part)).toList()) {
          left = left.stream().flatMap(rect -> minus(rect, cover)).toList();
        }
      }
    }
    return left;
  }

  private int indexOf(int id) {
    return IntStream.range(0, panes.size())
        .filter(i -> panes.get(i).id == id)
        .findFirst()
        .orElse(-1);
  }

  private static Stream<Rect> inside(Pane pane, Rect part) {
    return Stream.of(part.shifted(pane.bounds.x(), pane.bounds.y()).intersection(pane.bounds))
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
