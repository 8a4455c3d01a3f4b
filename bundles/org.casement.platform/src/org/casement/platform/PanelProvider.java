package org.casement.platform;

import org.casement.capture.CaptureException;

/**
 * Keeps a small window of this process, such as the presenter's bar, above other programs. Register
 * one as an OSGi service.
 */
public interface PanelProvider extends PlatformService {
  /**
   * Takes charge of a pop-up window. Call this on the toolkit's thread, before the window has any
   * content. The caller closes the result, before it destroys the window.
   *
   * @param window its X11 id, or its handle on Windows. A window on Wayland has no id, so there
   *     this is the address of its {@code GtkWindow}
   * @param shortcutPressed runs, on any thread, when the user presses {@link Panel#shortcut}
   * @throws CaptureException if this desktop cannot keep the window on top
   */
  Panel open(long window, Runnable shortcutPressed) throws CaptureException;
}
