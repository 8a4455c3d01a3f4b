package org.casement.platform.windows.layout;

import com.sun.jna.platform.win32.WinUser;
import java.util.List;
import org.casement.capture.Rect;
import org.casement.platform.windows.win32.Window.Info;

/** Tells from a window's styles what kind of window it is. */
final class WindowStyles {
  /** Enough for the rounded corners of Windows 11 at 300%. */
  static final int CORNER = 24;

  private static final int MAY_BE_TRANSPARENT =
      WinUser.WS_EX_LAYERED
          | WinUser.WS_EX_TRANSPARENT
          | Info.EX_NOREDIRECTIONBITMAP
          | Info.EX_TOOLWINDOW
          | Info.EX_NOACTIVATE;

  private WindowStyles() {}

  /** Dialogs count too, since they show the same program's secrets. */
  static boolean isPopup(Info info, boolean owned) {
    return owned
        || info.hasExtended(Info.EX_TOOLWINDOW | Info.EX_NOACTIVATE)
        || (info.has(WinUser.WS_POPUP) && !info.has(WinUser.WS_SYSMENU));
  }

  /** The frame may be glass or an invisible border, so only the client area counts. */
  static List<Rect> opaqueParts(Info info) {
    if (info.hasExtended(MAY_BE_TRANSPARENT)) {
      return List.of();
    }
    Rect area = info.client().shifted(-info.bounds().x(), -info.bounds().y());
    if (info.has(WinUser.WS_MAXIMIZE) || info.client().equals(info.bounds())) {
      return List.of(area);
    }
    return List.of(
        Rect.between(area.x() + CORNER, area.y(), area.right() - CORNER, area.bottom()),
        Rect.between(area.x(), area.y() + CORNER, area.right(), area.bottom() - CORNER));
  }
}
