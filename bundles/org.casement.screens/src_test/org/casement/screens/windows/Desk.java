package org.casement.screens.windows;

import java.util.ArrayList;
import java.util.List;
import org.casement.capture.Rect;
import org.casement.screens.windows.AppWindow.Kind;

/** A program's windows, which a test opens and closes. */
final class Desk {
  static final Rect AREA = new Rect(100, 100, 400, 300);

  final List<AppWindow> windows = new ArrayList<>();
  String className = "editor";
  boolean idsAscend = true;
  long focused;
  long hovered;

  /** Opens a main window, or changes it, and gives it the focus. */
  AppWindow main(long id, String title, boolean fullScreen) {
    focused = id;
    return put(new AppWindow(id, Kind.MAIN, 0, AREA, AREA, title, className, true, fullScreen));
  }

  AppWindow popup(long id, Kind kind, long owner, Rect area) {
    return put(new AppWindow(id, kind, owner, area, area, "", className, true, false));
  }

  AppWindow put(AppWindow window) {
    close(window.id());
    windows.add(window);
    return window;
  }

  void close(long id) {
    windows.removeIf(window -> window.id() == id);
  }

  Program program() {
    return new Program(List.copyOf(windows), focused, hovered, true, idsAscend);
  }
}
