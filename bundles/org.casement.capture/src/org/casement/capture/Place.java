package org.casement.capture;

/**
 * A rectangle on the desktop, in either one window or the screen. It says where a source's pixels
 * come from, or where a {@linkplain Secrets secret} is shown.
 *
 * @param window the X11 id of the window, or its handle on Windows, or {@link #SCREEN}
 * @param area relative to the top left corner of that window, or of the screen
 */
public record Place(long window, Rect area) {
  /** Stands for all monitors together: X11's root window, or the virtual screen of Windows. */
  public static final long SCREEN = 0;

  public boolean isScreen() {
    return window == SCREEN;
  }
}
