package org.casement.masks;

import org.casement.capture.Rect;

/**
 * Ties a masked rectangle to one surface that it lay on, so that it moves with that surface. A
 * rectangle usually has several anchors, and the areas of all are hidden.
 *
 * @param key identifies the monitor, window or picture
 * @param rect relative to the surface's top left corner
 * @param size the surface's size when the anchor was made, or empty if that is unknown or
 *     irrelevant
 */
record Anchor(Surface surface, String key, Rect rect, Rect size) {
  enum Surface {
    SCREEN,
    MONITOR,
    WINDOW,
    PICTURE
  }

  /**
   * Anchors the part of {@code rect} that lies on a surface. {@code rect} and the surface's {@code
   * bounds} are in the same coordinates.
   */
  static Anchor of(Surface surface, String key, Rect rect, Rect bounds) {
    return new Anchor(
        surface,
        key,
        rect.intersection(bounds).shifted(-bounds.x(), -bounds.y()),
        bounds.shifted(-bounds.x(), -bounds.y()));
  }

  boolean isOn(Surface kind, String which) {
    return surface == kind && key.equals(which);
  }

  /**
   * Returns the rectangle to hide now that the surface has these bounds. After a resize, the
   * content may have stuck to either edge, stayed centred or been scaled, so the result covers all
   * of those.
   */
  Rect within(Rect bounds) {
    Rect moved =
        size.isEmpty()
            ? rect
            : rect.shifted(bounds.width() - size.width(), bounds.height() - size.height());
    return rect.span(moved).shifted(bounds.x(), bounds.y());
  }
}
