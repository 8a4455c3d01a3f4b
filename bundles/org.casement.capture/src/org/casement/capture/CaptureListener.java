package org.casement.capture;

import org.jspecify.annotations.Nullable;

/**
 * Receives change notifications from a {@link Capture}. Casement implements it. A capture may call
 * it from any thread, and the calls do not block.
 */
public interface CaptureListener {
  /**
   * Signals that {@link Capture#grab} would return a new picture. The first grab needs no signal.
   */
  void changed();

  /**
   * Signals that the mouse pointer has moved or changed shape.
   *
   * @param cursor null while the pointer is not over the source
   */
  default void cursorChanged(@Nullable Cursor cursor) {}
}
