package org.casement.masks;

import org.casement.capture.Place;
import org.casement.capture.Rect;

/**
 * A masked rectangle, as the user named it.
 *
 * @param picture the {@link Picture#key} of the one that it is in, or empty for the screen
 */
record Area(String picture, Rect rect) {
  /** One on a part of the screen stays there, whichever source shows it later. */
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
