package org.casement.capture;

import org.jspecify.annotations.Nullable;

/** Hears from an open source. Any thread may call it; it returns at once. */
public interface CaptureListener {
  /** {@link Capture#grab} would now give something new. The first grab needs no announcement. */
  void changed();

  /** The pointer moved or changed shape; null when it is not over the source. */
  default void cursorChanged(@Nullable Cursor cursor) {}
}
