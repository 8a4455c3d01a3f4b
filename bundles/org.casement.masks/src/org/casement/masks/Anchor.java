package org.casement.masks;

import org.casement.capture.Rect;

/**
 * Ties a masked rectangle to one thing that it lay on, so that it moves with that thing.
 *
 * @param key which monitor, window or picture
 * @param rect in that thing's own pixels
 * @param size that thing's at the time, or empty if it is not known or does not matter
 */
record Anchor(Surface surface, String key, Rect rect, Rect size) {
  enum Surface {
    SCREEN,
    MONITOR,
    WINDOW,
    PICTURE
  }

  /** {@code rect} and {@code bounds} are in the same pixels. */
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
   * What to hide, now that the thing has these bounds. After a resize its content may have kept to
   * either edge, stayed in the middle or been scaled, so the result covers all of that.
   */
  Rect within(Rect bounds) {
    Rect moved =
        size.isEmpty()
            ? rect
            : rect.shifted(bounds.width() - size.width(), bounds.height() - size.height());
    return rect.span(moved).shifted(bounds.x(), bounds.y());
  }
}
