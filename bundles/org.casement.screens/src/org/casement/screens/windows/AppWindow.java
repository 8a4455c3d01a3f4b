package org.casement.screens.windows;

import org.casement.capture.Rect;

/**
 * One window of a program, at one moment.
 *
 * @param owner the window that it says it belongs to, or {@link #NONE}
 * @param bounds on the screen. A {@link org.casement.capture.Place} is relative to their corner
 * @param content the bounds without the shadow that the window draws for itself
 * @param className the names that the program gives this kind of window, which users do not see
 */
public record AppWindow(
    long id,
    Kind kind,
    long owner,
    Rect bounds,
    Rect content,
    String title,
    String className,
    boolean showing,
    boolean fullScreen) {
  public static final long NONE = 0;

  /**
   * Recognises the presenter's bar, which shows names and chat, and is in no picture. On GTK, SWT
   * adds a space to every title.
   */
  public static boolean isBarTitle(String title) {
    return title.strip().equals("Casement bar");
  }

  /** What a window is for. Notifications and panels have no kind, and are never described. */
  public enum Kind {
    MAIN,
    DIALOG,
    MENU,
    TOOLTIP
  }

  /** Whether it stays until the user closes it, and can have the focus. */
  public boolean isLasting() {
    return kind == Kind.MAIN || kind == Kind.DIALOG;
  }

  /** Returns the content, relative to the corner of the bounds. */
  public Rect crop() {
    return content.shifted(-bounds.x(), -bounds.y());
  }
}
