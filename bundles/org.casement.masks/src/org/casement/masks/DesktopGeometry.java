package org.casement.masks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.masks.Anchor.Surface;
import org.casement.platform.WindowLayout;

/**
 * Creates anchors on the desktop, and resolves them to their present positions. Like its layout, it
 * is for one thread at a time.
 */
record DesktopGeometry(WindowLayout layout, List<WindowLayout.Monitor> monitors) {
  /** Queries the monitors, so make one for each frame. */
  static DesktopGeometry of(WindowLayout layout) {
    return new DesktopGeometry(layout, layout.monitors());
  }

  /** Returns whether the windows are the same, or one contains the other. */
  static boolean areRelated(WindowLayout layout, long window, long other) {
    return window == other
        || layout.ancestry(window).contains(other)
        || layout.ancestry(other).contains(window);
  }

  /**
   * Anchors a rectangle both to the screen and to each monitor under it, because only some desktops
   * move windows along with a monitor.
   */
  List<Anchor> anchorsOnScreen(Rect rect) {
    Stream<Anchor> onMonitors =
        monitors.stream()
            .filter(monitor -> monitor.area().intersects(rect))
            .map(monitor -> Anchor.of(Surface.MONITOR, monitor.identity(), rect, monitor.area()));
    return Stream.concat(Stream.of(new Anchor(Surface.SCREEN, "", rect, Rect.EMPTY)), onMonitors)
        .toList();
  }

  /**
   * Anchors a rectangle, given in a window's coordinates, to that window. Returns empty if the
   * window is gone.
   */
  Optional<Anchor> anchorIn(long window, Rect rect) {
    return sizeOf(window).map(size -> Anchor.of(Surface.WINDOW, Long.toString(window), rect, size));
  }

  /**
   * Anchors to a window the part of it that these screen and monitor anchors cover at present. That
   * part may be empty.
   */
  Optional<Anchor> anchorUnder(long window, Collection<Anchor> anchors) {
    Rect size = sizeOf(window).orElse(Rect.EMPTY);
    return anchorIn(
        window,
        inWindow(window, onScreen(anchors)).stream()
            .map(size::intersection)
            .reduce(Rect.EMPTY, Rect::span));
  }

  /** Resolves the screen and monitor anchors to rectangles in screen coordinates. */
  List<Rect> onScreen(Collection<Anchor> anchors) {
    List<Rect> rects = new ArrayList<>();
    for (Anchor anchor : anchors) {
      if (anchor.surface() == Surface.SCREEN) {
        rects.add(anchor.rect());
      }
      monitors.stream()
          .filter(monitor -> anchor.isOn(Surface.MONITOR, monitor.identity()))
          .forEach(
              monitor -> rects.add(anchor.within(monitor.area()).intersection(monitor.area())));
    }
    return rects;
  }

  /** Resolves the window anchors to parts of their windows. */
  List<Place> onWindows(Collection<Anchor> anchors) {
    return anchors.stream()
        .filter(anchor -> anchor.surface() == Surface.WINDOW && !anchor.rect().isEmpty())
        .map(
            anchor -> {
              long window = Long.parseLong(anchor.key());
              return new Place(window, anchor.within(sizeOf(window).orElse(anchor.size())));
            })
        .toList();
  }

  /** Converts rectangles from screen coordinates into a window's. */
  List<Rect> inWindow(long window, List<Rect> onScreen) {
    return onScreen.isEmpty() ? onScreen : shifted(onScreen, Place.SCREEN, window);
  }

  /**
   * Converts a part of another window into this window's coordinates. Returns nothing unless one of
   * the two windows contains the other.
   */
  List<Rect> inWindow(long window, Place part) {
    return areRelated(layout, window, part.window())
        ? shifted(List.of(part.area()), part.window(), window)
        : List.of();
  }

  private Optional<Rect> sizeOf(long window) {
    return layout.areaIn(window, window);
  }

  /**
   * Converts between two windows' coordinates. If either has just closed, it may still be in the
   * frame at an unknown position, so the result covers everything.
   */
  private List<Rect> shifted(List<Rect> rects, long from, long to) {
    return layout
        .areaIn(to, from)
        .map(origin -> rects.stream().map(rect -> rect.shifted(origin.x(), origin.y())).toList())
        .orElse(List.of(WindowTracker.WHOLE));
  }
}
