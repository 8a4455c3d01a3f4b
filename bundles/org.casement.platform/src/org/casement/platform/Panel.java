package org.casement.platform;

import java.util.Optional;

/** A window that a {@link PanelProvider} keeps on top. Calls come from the toolkit's thread. */
public interface Panel extends AutoCloseable {
  /** Returns true only if the desktop has confirmed that no capture of the screen shows it. */
  default boolean isExcludedFromCapture() {
    return false;
  }

  /** Returns the name of the keys that work while any program has the focus, if there are any. */
  default Optional<String> shortcut() {
    return Optional.empty();
  }

  /**
   * Returns what gives the focus back to the window that has it now, or empty if the panel cannot
   * have the focus.
   */
  default Optional<Runnable> saveFocus() {
    return Optional.empty();
  }

  @Override
  void close();
}
