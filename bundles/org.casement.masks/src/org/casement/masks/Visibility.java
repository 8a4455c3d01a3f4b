package org.casement.masks;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout.TopLevel;

/** Computes which parts of a window no other window covers. */
final class Visibility {
  private Visibility() {}

  /**
   * Returns the rectangles of the screen in which this part of a top-level window can be seen.
   *
   * @param stack the windows that are showing, from the bottom up
   * @param opaqueParts see {@link org.casement.platform.WindowLayout#opaqueParts}
   */
  static List<Rect> of(Place part, List<TopLevel> stack, LongFunction<List<Rect>> opaqueParts) {
    List<Rect> remaining = List.of();
    for (TopLevel window : stack) {
      if (window.id() == part.window()) {
        remaining = inside(window, part.area(), window.area()).map(window::swept).toList();
      } else if (window.drift().isEmpty()
          && remaining.stream().anyMatch(window.bounds()::intersects)) {
        for (Rect cover :
            opaqueParts.apply(window.id()).stream()
                .flatMap(opaque -> inside(window, opaque, window.bounds()))
                .toList()) {
          remaining = remaining.stream().flatMap(rect -> minus(rect, cover)).toList();
        }
      }
    }
    return remaining;
  }

  /** Converts a part that is relative to {@code origin} into the screen's coordinates. */
  private static Stream<Rect> inside(TopLevel window, Rect part, Rect origin) {
    return Stream.of(part.shifted(origin.x(), origin.y()).intersection(window.bounds()))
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
