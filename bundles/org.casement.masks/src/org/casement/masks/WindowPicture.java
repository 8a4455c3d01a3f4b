package org.casement.masks;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout;

/**
 * Finds masks in the picture of a window. That has the window and its popups, so only those, and
 * the windows that contain them or lie in them, matter. Rectangles are in the picture's pixels.
 */
record WindowPicture(WindowLayout layout, Place place) {
  /**
   * One window of the picture.
   *
   * @param corner where the window's top left corner lies in the picture
   * @param extent the part of the picture that can show it
   */
  private record Layer(long window, Rect corner, Rect extent) {
    Rect intoPicture(Rect rect) {
      return rect.shifted(corner.x(), corner.y()).intersection(extent);
    }
  }

  /** Anchors a rectangle to the window and to the popups under it, which can move on their own. */
  List<Anchor> anchor(DesktopGeometry geometry, Rect rect) {
    return layers().stream()
        .filter(layer -> layer.window == place.window() || layer.extent.intersects(rect))
        .flatMap(
            layer ->
                geometry
                    .anchorIn(layer.window, rect.shifted(-layer.corner.x(), -layer.corner.y()))
                    .stream())
        .toList();
  }

  /**
   * Returns where a masked rectangle lies. Once a mask on the screen has covered a part of the
   * window, that part stays hidden when the window moves, so this may add to the anchors.
   */
  List<Rect> locate(DesktopGeometry geometry, Set<Anchor> anchors) {
    String key = Long.toString(place.window());
    if (anchors.stream().noneMatch(anchor -> anchor.isOn(Anchor.Surface.WINDOW, key))) {
      geometry.anchorUnder(place.window(), anchors).ifPresent(anchors::add);
    }
    List<Rect> rects = new ArrayList<>();
    for (Layer layer : layers()) {
      long window = layer.window;
      Stream.concat(
              geometry.inWindow(window, geometry.onScreen(anchors)).stream(),
              geometry.onWindows(anchors).stream()
                  .flatMap(part -> geometry.inWindow(window, part).stream()))
          .map(layer::intoPicture)
          .forEach(rects::add);
    }
    return rects;
  }

  /** Returns what shows a masked window or a secret. */
  List<Rect> hidden(Set<Long> masked, List<Place> secrets) {
    List<Rect> rects = new ArrayList<>();
    for (Layer layer : layers()) {
      long window = layer.window;
      boolean whole =
          Stream.concat(
                  masked.stream(), secrets.stream().map(Place::window).filter(it -> it != window))
              .anyMatch(other -> DesktopGeometry.areRelated(layout, window, other));
      if (whole
          || (window != place.window() && masked.stream().anyMatch(it -> mayOwn(it, window)))) {
        rects.add(layer.extent);
      }
      secrets.stream()
          .filter(secret -> secret.window() == window)
          .forEach(secret -> rects.add(layer.intoPicture(secret.area())));
    }
    return rects;
  }

  /** As on the screen, a masked window takes its program's popups with it. */
  private boolean mayOwn(long masked, long popup) {
    return layout.programOf(masked) == layout.programOf(popup)
        && (place.shows(masked) || !layout.ancestry(masked).isEmpty());
  }

  private List<Layer> layers() {
    int dx = -place.area().x();
    int dy = -place.area().y();
    List<Layer> layers = new ArrayList<>();
    layers.add(new Layer(place.window(), new Rect(dx, dy, 1, 1), WindowTracker.WHOLE));
    for (Place.Popup popup : place.popups()) {
      Rect area = popup.area().shifted(dx, dy);
      layers.add(new Layer(popup.window(), area, area));
    }
    return layers;
  }
}
