package org.casement.capture.x11;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;

/** What is captured: a part of one window, which may be the root. */
interface Target {
  int window();

  String title();

  /** See {@link org.casement.capture.SourceInfo#identity}. */
  String identity();

  /**
   * The shared part in the window's coordinates, or empty while it cannot be seen.
   *
   * @throws CaptureException if it is gone for good
   */
  Optional<Rect> locate() throws CaptureException;

  /** Why {@link #locate} last gave nothing, where the usual words would not say. */
  default Optional<String> whyNoPicture() {
    return Optional.empty();
  }

  /** How far the window's origin lies inside its drawable. */
  int border();

  /** Lends out the drawable that has the window's pixels, and returns what the reader returns. */
  boolean withDrawable(IntPredicate reader);
}
