package org.casement.capture.slides;

import java.util.List;
import org.casement.capture.Frame;

/**
 * A page or an image, ready to be shown.
 *
 * @param scalable whether drawing it larger would show more detail
 * @param omissions sentences that say what is missing from the picture
 */
record Slide(Frame picture, boolean scalable, List<String> omissions) {
  /** So that a guest whose screen grows by a pixel at a time cannot keep the host drawing. */
  private static final double TOLERATED_ENLARGEMENT = 1.02;

  boolean isTooSmallFor(Screens screens) {
    return scalable && screens.scaleFor(picture.width(), picture.height()) > TOLERATED_ENLARGEMENT;
  }
}
