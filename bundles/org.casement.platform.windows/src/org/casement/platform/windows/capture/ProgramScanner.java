package org.casement.platform.windows.capture;

import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.POINT;
import com.sun.jna.platform.win32.WinUser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.platform.windows.win32.Monitors;
import org.casement.platform.windows.win32.User;
import org.casement.platform.windows.win32.Window;
import org.casement.screens.Monitor;
import org.casement.screens.windows.AppWindow;
import org.casement.screens.windows.AppWindow.Kind;
import org.casement.screens.windows.Director;
import org.casement.screens.windows.Program;

/** Finds the windows of the process that the picked window belongs to. */
final class ProgramScanner {
  /** Explorer also has the desktop, the taskbar and the task switcher. */
  private static final Set<String> NEVER_SHOWN =
      Set.of(
          "SysShadow",
          "Progman",
          "WorkerW",
          "Shell_TrayWnd",
          "Shell_SecondaryTrayWnd",
          "MultitaskingViewFrame",
          "XamlExplorerHostIslandWindow");

  /** One process has these frames for all programs from the Store. */
  private static final String STORE_FRAME = "ApplicationFrameWindow";

  private final Window picked;
  private final boolean follows;
  private final int process;
  private final int thread;
  private final boolean isAlone;

  ProgramScanner(Window picked, boolean follows) throws CaptureException {
    this.picked = picked;
    this.follows = follows;
    process = picked.process();
    thread = picked.thread();
    // This also refuses the desktop's own window, which shows all others.
    if (picked.ancestry().isEmpty() || AppWindow.isBarTitle(picked.title())) {
      throw Director.noSuchWindow(picked.id());
    }
    if (picked.isOurs() && follows) {
      throw Director.ownProgram();
    }
    isAlone = picked.isOurs() || picked.className().equals(STORE_FRAME);
  }

  /**
   * Describes the program's windows.
   *
   * @throws CaptureException if the shared window or program is gone
   */
  Program scan() throws CaptureException {
    List<Window> own = new ArrayList<>(isAlone ? List.of() : Window.topLevels());
    own.removeIf(window -> window.process() != process);
    if (picked.thread() == thread && !own.contains(picked) && (isAlone || !follows)) {
      own.add(picked);
    }
    List<Monitor> monitors = Monitors.list();
    List<AppWindow> found = new ArrayList<>();
    own.forEach(window -> describe(window, own, monitors).ifPresent(it -> found.add(0, it)));
    var at = new POINT();
    User32.INSTANCE.GetCursorPos(at);
    var program =
        new Program(
            found,
            idOf(Window.foreground()),
            idOf(Window.of(User.DLL.WindowFromPoint(new POINT.ByValue(at.x, at.y)))),
            monitors.size() > 1,
            false);
    if (follows && program.mainWindows().isEmpty()) {
      throw Director.programClosed();
    }
    if (!follows && picked.thread() != thread) {
      throw Director.windowClosed();
    }
    return program;
  }

  /** {@code owned} is whether a visible window owns it. */
  static Kind kindOf(Window.Info info, String className, boolean owned, boolean fullScreen) {
    if (className.equals("tooltips_class32") || info.hasExtended(WinUser.WS_EX_TRANSPARENT)) {
      return Kind.TOOLTIP;
    }
    boolean serves = info.hasExtended(Window.Info.EX_TOOLWINDOW | Window.Info.EX_NOACTIVATE);
    if (fullScreen && !info.hasExtended(Window.Info.EX_NOACTIVATE)) {
      return Kind.MAIN;
    }
    if (info.has(WinUser.WS_CAPTION) || info.has(WinUser.WS_SYSMENU)) {
      return owned || serves ? Kind.DIALOG : Kind.MAIN;
    }
    return owned || serves || className.equals("#32768") ? Kind.MENU : Kind.MAIN;
  }

  private Optional<AppWindow> describe(Window window, List<Window> own, List<Monitor> monitors) {
    Window.Info info = window.info().orElse(null);
    String className = window.className();
    String title = window.title();
    boolean isShared = window.equals(picked) && !follows;
    if (info == null
        || (!isShared && (NEVER_SHOWN.contains(className) || AppWindow.isBarTitle(title)))) {
      return Optional.empty();
    }
    // Some toolkits give every window a hidden owner.
    Optional<Window> owner = window.related(WinUser.GW_OWNER).filter(Window::isShowing);
    Rect client = info.client();
    // A maximised window also fills a monitor that has no taskbar.
    boolean fullScreen =
        !info.has(WinUser.WS_MAXIMIZE | WinUser.WS_CAPTION)
            && monitors.stream().anyMatch(monitor -> client.contains(monitor.area()));
    Kind kind = isShared ? Kind.MAIN : kindOf(info, className, owner.isPresent(), fullScreen);
    // A menu runs on the thread of the window that has opened it.
    if (kind != Kind.MAIN
        && owner.isEmpty()
        && window.thread() != thread
        && (!follows
            || own.stream()
                .noneMatch(it -> !it.equals(window) && it.thread() == window.thread()))) {
      return Optional.empty();
    }
    boolean showing =
        window.isShowing()
            && !client.isEmpty()
            && (kind == Kind.MAIN || client.intersects(Monitors.virtualScreen()));
    return Optional.of(
        new AppWindow(
            window.id(),
            kind,
            owner.map(Window::id).orElse(AppWindow.NONE),
            client,
            client,
            title,
            className,
            showing,
            fullScreen));
  }

  private long idOf(Optional<Window> window) {
    return window
        .map(Window::root)
        .filter(it -> it.process() == process)
        .map(Window::id)
        .orElse(AppWindow.NONE);
  }
}
