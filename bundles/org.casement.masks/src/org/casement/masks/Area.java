package org.casement.masks;

import org.casement.capture.Place;
import org.casement.capture.Rect;

/**
 * Identifies a masked rectangle by the coordinates that the user gave for it. Its {@link Anchor}s
 * say where it is at present.
 *
 * @param picture the {@link Picture#key} of the picture that it is in, or empty if it is in screen
 *     coordinates
 */
record Area(String picture, Rect rect) {
  /**
   * Returns the area for a rectangle in a picture. If the picture is a part of the screen, the area
   * is in screen coordinates, so that it applies to any source that shows that part later.
   */
  static Area in(Picture picture, Rect rect) {
    return picture
        .place()
        .filter(Place::isScreen)
        .map(place -> new Area("", rect.shifted(place.area().x(), place.area().y())))
        .orElse(new Area(picture.key(), rect));
  }

  @Override
  public String toString() {
    return "%s%s,%s,%s,%s"
        .formatted(
            picture.isEmpty() ? "region:" : "", rect.x(), rect.y(), rect.width(), rect.height());
  }
}
