package org.casement.platform.windows.capture;

import java.util.Optional;
import java.util.function.Function;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.screens.FrameBuffer;

/** The thing being captured. */
interface Target extends AutoCloseable {
  /**
   * Where a picture lies, both for the API and in desktop coordinates.
   *
   * @param inPicture finds the pixel of the picture that shows a pixel of the desktop, if one does
   */
  record View(Place place, Rect onDesktop, Function<Rect, Optional<Rect>> inPicture) {
    View(Place place, Rect onDesktop) {
      this(
          place,
          onDesktop,
          pixel ->
              Optional.of(pixel)
                  .filter(onDesktop::contains)
                  .map(it -> it.shifted(-onDesktop.x(), -onDesktop.y())));
    }
  }

  String title();

  /** See {@link org.casement.capture.SourceInfo#identity}. */
  String identity();

  /**
   * Returns where it is now, with empty areas while it is not showing.
   *
   * @throws CaptureException if it is gone for good
   */
  View locate() throws CaptureException;

  /** Reads what was last located. Returns false if that failed, or may have read something else. */
  boolean read(FrameBuffer buffer);

  /** Explains why {@link #locate} found nothing, if the general message would not fit. */
  default Optional<String> whyNoPicture() {
    return Optional.empty();
  }

  /** Returns whether it has changed, or empty if only a read can tell. Any thread may call this. */
  default Optional<Boolean> hasChanged() {
    return Optional.empty();
  }

  @Override
  void close();
}
