package org.casement.platform.x11.layout;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout.TopLevel;

/** Models the positions and stacking order of the root window's children. */
final class WindowStack {
  /** A window's position as X11 gives it: the corner is outside the border, the size inside. */
  record Geometry(int x, int y, int width, int height, int border) {
    /** Reads the five 16-bit fields. */
    static Geometry read(ByteBuffer bytes, int at) {
      return new Geometry(
          bytes.getShort(at),
          bytes.getShort(at + 2),
          bytes.getChar(at + 4),
          bytes.getChar(at + 6),
          bytes.getChar(at + 8));
    }
  }

  private record Window(int id, Geometry geometry, boolean mapped, boolean popup) {
    TopLevel describe() {
      Geometry g = geometry;
      return new TopLevel(
          id,
          new Rect(g.x, g.y, g.width + 2 * g.border, g.height + 2 * g.border),
          new Rect(g.x + g.border, g.y + g.border, g.width, g.height),
          popup);
    }
  }

  /** Ordered from the bottom up. */
  private final List<Window> windows = new ArrayList<>();

  /** Adds an unmapped window on top of all others. */
  void add(int id, Geometry geometry) {
    remove(id);
    windows.add(new Window(id, geometry, false, false));
  }

  void remove(int id) {
    windows.removeIf(window -> window.id == id);
  }

  void map(int id, boolean popup) {
    update(id, window -> new Window(id, window.geometry, true, popup));
  }

  void unmap(int id) {
    update(id, window -> new Window(id, window.geometry, false, window.popup));
  }

  void move(int id, Geometry geometry) {
    update(id, window -> new Window(id, geometry, window.mapped, window.popup));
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

  boolean isPopup(int id) {
    return windows.stream().anyMatch(window -> window.id == id && window.popup);
  }

  /** Returns the mapped windows, from the bottom up. */
  List<TopLevel> showing() {
    return windows.stream().filter(Window::mapped).map(Window::describe).toList();
  }

  private void update(int id, UnaryOperator<Window> change) {
    windows.replaceAll(window -> window.id == id ? change.apply(window) : window);
  }

  private int indexOf(int id) {
    return IntStream.range(0, windows.size())
        .filter(i -> windows.get(i).id == id)
        .findFirst()
        .orElse(-1);
  }
}
