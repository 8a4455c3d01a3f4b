package org.casement.capture;

/**
 * Where a source's pixels lie on an X11 desktop.
 *
 * @param window the X11 id of the window that is captured, or {@link #SCREEN}
 * @param area the captured part, in that window's pixels or the screen's
 */
public record Place(long window, Rect area) {
  public static final long SCREEN = 0;

  public boolean isScreen() {
    return window == SCREEN;
  }
}
