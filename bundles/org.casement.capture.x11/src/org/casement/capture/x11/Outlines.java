package org.casement.capture.x11;

import java.util.ArrayList;
import java.util.List;
import org.casement.capture.Rect;
import org.casement.xcb.Core;
import org.casement.xcb.Shape;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;

/** Tells which pixels windows take up. Results are parts of a view, and relative to it. */
final class Outlines {
  private static final int BOUNDING_SHAPE = 0;
  private static final int INPUT_OUTPUT = 1;

  private final XConnection x;
  private final Windows windows;
  private final boolean hasShapes;

  Outlines(XConnection x) {
    this.x = x;
    windows = new Windows(x);
    hasShapes = x.extension("SHAPE").isPresent();
  }

  /** Returns the window's shape. The view is in the window's coordinates. */
  List<Rect> shapeOf(int window, Rect view) {
    if (!hasShapes) {
      Rect part = windows.areaIn(window, window).orElse(Rect.EMPTY).intersection(view);
      return List.of(part.shifted(-view.x(), -view.y()));
    }
    return x.reply(Shape.xcb_shape_get_rectangles(x.handle, window, BOUNDING_SHAPE))
        .map(reply -> DamageReader.rectsIn(reply, view))
        .orElse(List.of());
  }

  /** Returns what other windows cover of this one. The view is in this one's coordinates. */
  List<Rect> above(int window, Rect view) {
    List<Integer> stack = windows.children(x.root);
    int level = windows.frameOf(window).map(stack::indexOf).orElse(-1);
    List<Rect> covered = new ArrayList<>();
    for (int other : stack.subList(level + 1, stack.size())) {
      boolean isDrawn =
          x.reply(Core.xcb_get_window_attributes(x.handle, other))
              .filter(reply -> reply.getChar(12) == INPUT_OUTPUT && reply.get(26) != 0)
              .isPresent();
      if (isDrawn) {
        windows
            .areaIn(window, other)
            .ifPresent(at -> covered.addAll(shapeOf(other, view.shifted(-at.x(), -at.y()))));
      }
    }
    return covered;
  }
}
