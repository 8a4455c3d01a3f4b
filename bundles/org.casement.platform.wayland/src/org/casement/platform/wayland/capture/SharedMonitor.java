package org.casement.platform.wayland.capture;

import java.util.Optional;
import java.util.function.Consumer;
import org.casement.capture.Cursor;
import org.casement.capture.Rect;

/** What remote control needs to know of a monitor that is being shared. Thread-safe. */
public interface SharedMonitor {
  /** Returns its place on the desktop in logical pixels, or an empty rectangle if it is unknown. */
  Rect area();

  /** Returns its bounds in physical pixels, or an empty rectangle while there is no picture. */
  Rect pixels();

  /** Returns the part of {@link #pixels} that guests see. */
  Rect shown();

  /**
   * Sets the one observer of the pointer, which is told where it is now and after each move. It is
   * given an empty value while the pointer is on another monitor, and must not block.
   */
  void watchPointer(Consumer<Optional<Cursor>> observer);

  boolean hasEnded();
}
