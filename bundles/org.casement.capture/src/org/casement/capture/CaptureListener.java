package org.casement.capture;

import java.util.List;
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

  /**
   * Reports the source's pages, when it opens and whenever they change. The user can then {@link
   * Capture#turnTo turn to} any of them, and sees their {@link Capture#thumbnail thumbnails}.
   */
  default void pagesChanged(Pages pages) {}

  /**
   * Reports what the source cannot show, such as files that it has left out. The presenter is
   * warned, and guests are not.
   *
   * @param sentences all that applies now, which replaces the last report; empty if all is well
   */
  default void omissionsChanged(List<String> sentences) {}
}
