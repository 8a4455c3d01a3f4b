package org.casement.capture.x11;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;

/** The thing being captured: a part of one window, which may be the root window. */
interface Target {
  int window();

  String title();

  /** See {@link org.casement.capture.SourceInfo#identity}. */
  String identity();

  /**
   * Returns the shared part in the window's coordinates, or empty while it is not visible.
   *
   * @throws CaptureException if it is gone for good
   */
  Optional<Rect> locate() throws CaptureException;

  /** Explains why {@link #locate} last returned nothing, if the general message would not fit. */
  default Optional<String> whyNoPicture() {
    return Optional.empty();
  }

  /** Returns the offset of the window's origin within its drawable. */
  int border();

  /**
   * Calls the reader with the drawable that holds the window's pixels, and returns the reader's
   * result.
   */
  boolean withDrawable(IntPredicate reader);
}
