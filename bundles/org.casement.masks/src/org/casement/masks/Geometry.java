package org.casement.masks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.masks.Anchor.Surface;
import org.casement.xcb.Monitor;
import org.casement.xcb.Monitors;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;

/** Finds anchors on an X11 desktop. For one thread at a time, as its connection is. */
record Geometry(Windows windows, List<Monitor> monitors) {
  static Geometry of(XConnection x) {
    return new Geometry(new Windows(x), new Monitors(x).list());
  }

  /** Both where it is and on its monitors, because only some desktops move windows with those. */
  List<Anchor> anchorsOnScreen(Rect rect) {
    Stream<Anchor> onMonitors =
        monitors.stream()
            .filter(monitor -> monitor.area().intersects(rect))
            .map(monitor -> Anchor.of(Surface.MONITOR, monitor.identity(), rect, monitor.area()));
    return Stream.concat(Stream.of(new Anchor(Surface.SCREEN, "", rect, Rect.EMPTY)), onMonitors)
        .toList();
  }

  /** {@code rect} is in the window's pixels. */
  Optional<Anchor> anchorIn(long window, Rect rect) {
    return sizeOf(window).map(size -> Anchor.of(Surface.WINDOW, Long.toString(window), rect, size));
  }

  /** For what a rectangle of the screen hides of this window now, which may be nothing. */
  Optional<Anchor> anchorUnder(long window, Collection<Anchor> anchors) {
    Rect size = sizeOf(window).orElse(Rect.EMPTY);
    return anchorIn(
        window,
        inWindow(window, onScreen(anchors)).stream()
            .map(size::intersection)
            .reduce(Rect.EMPTY, Rect::span));
  }

  /** Those that are tied to the screen or a monitor, in the screen's pixels. */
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

  /** Those that are tied to a window. */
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

  /** Parts of the screen, in a window's pixels. */
  List<Rect> inWindow(long window, List<Rect> onScreen) {
    return onScreen.isEmpty() ? onScreen : shifted(onScreen, windows.x().root, window);
  }

  /** A part of one window, in the pixels of another if that holds it or lies in it. */
  List<Rect> inWindow(long window, Place part) {
    return windows.isRelated((int) window, (int) part.window())
        ? shifted(List.of(part.area()), part.window(), window)
        : List.of();
  }

  private Optional<Rect> sizeOf(long window) {
    return windows.areaIn((int) window, (int) window);
  }

  /** A window that has just gone may still be in the frame, at a place that nobody knows. */
  private List<Rect> shifted(List<Rect> rects, long from, long to) {
    return windows
        .areaIn((int) to, (int) from)
        .map(origin -> rects.stream().map(rect -> rect.shifted(origin.x(), origin.y())).toList())
        .orElse(List.of(Follower.WHOLE));
  }
}
