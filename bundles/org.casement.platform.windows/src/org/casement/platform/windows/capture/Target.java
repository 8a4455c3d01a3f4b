package org.casement.platform.windows.capture;

import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.screens.FrameBuffer;

/** The thing being captured. */
interface Target extends AutoCloseable {
  /** Where a picture lies, both for the API and in desktop coordinates. */
  record View(Place place, Rect onDesktop) {}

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
