package org.casement.platform.windows.layout;

import com.sun.jna.platform.win32.WinUser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout.TopLevel;
import org.casement.platform.windows.win32.MessageThread;
import org.casement.platform.windows.win32.Monitors;
import org.casement.platform.windows.win32.Session;
import org.casement.platform.windows.win32.User;
import org.casement.platform.windows.win32.Window;
import org.jspecify.annotations.Nullable;

/**
 * Takes a snapshot of the windows after each of their events, and often while any of them moves.
 */
final class WindowRecorder implements AutoCloseable {
  /**
   * What was recorded since the last time.
   *
   * @param programs has the windows that have closed meanwhile too
   */
  record Recording(List<List<TopLevel>> states, Map<Long, Long> programs) {}

  private static final int FOREGROUND = 0x3;
  private static final int DRAG_START = 0xa;
  private static final int DRAG_END = 0xb;
  private static final int MINIMIZE_START = 0x16;
  private static final int MINIMIZE_END = 0x17;
  private static final int SHOW = 0x8002;
  private static final int HIDE = 0x8003;
  private static final int MOVED = 0x800b;
  private static final int CLOAKED = 0x8017;
  private static final int UNCLOAKED = 0x8018;

  private static final int WM_TIMER = 0x113;
  private static final int MOVING_PERIOD_MILLIS = 10;

  /** The classes of Alt+Tab and Task View. They count only in front, since some never hide. */
  private static final Set<String> SWITCHERS =
      Set.of("MultitaskingViewFrame", "XamlExplorerHostIslandWindow", "TaskSwitcherWnd");

  private static final String TASKBAR_THUMBNAILS = "TaskListThumbnailWnd";

  /** The desktop and the taskbars, which would pass for the popups of a masked folder window. */
  private static final Set<String> SHELL =
      Set.of("Progman", "WorkerW", "Shell_TrayWnd", "Shell_SecondaryTrayWnd");

  private final MessageThread thread = new MessageThread("casement-windows", this::onMessage);

  // Only the thread uses these. The callback is a field so that it is not collected.
  private final User.WinEventProc callback = this::onEvent;
  private final Map<Long, Long> programs = new HashMap<>();
  private final WindowHistory history;
  private final List<Long> hooks;
  private @Nullable Window dragged;
  private long timer;

  WindowRecorder() {
    history = thread.call(() -> new WindowHistory(snapshot(), Session.now()));
    hooks = thread.call(this::hook);
  }

  Recording take() {
    return thread.call(
        () -> {
          record();
          var recording = new Recording(history.take(), Map.copyOf(programs));
          programs.keySet().removeIf(id -> history.last().find(id).isEmpty());
          return recording;
        });
  }

  @Override
  public void close() {
    try {
      thread.run(() -> hooks.forEach(User.DLL::UnhookWinEvent));
    } finally {
      thread.close();
    }
  }

  /** A popup may belong to another process than the window that owns it. */
  static long programOf(Window window) {
    return window.rootOwner().process();
  }

  private List<Long> hook() {
    return Stream.of(
            FOREGROUND,
            DRAG_START,
            DRAG_END,
            MINIMIZE_START,
            MINIMIZE_END,
            SHOW,
            HIDE,
            MOVED,
            CLOAKED,
            UNCLOAKED)
        .map(event -> User.DLL.SetWinEventHook(event, event, 0, callback, 0, 0, 0))
        .toList();
  }

  private void onEvent(
      long hook, int event, long handle, int object, int child, int source, int time) {
    var window = new Window(handle);
    if (object != 0 || child != 0 || handle == 0 || !window.root().equals(window)) {
      return;
    }
    if (event == DRAG_START || event == DRAG_END) {
      dragged = event == DRAG_START ? window : null;
    } else if (event != MOVED) {
      record();
    } else {
      history.last().find(window.id()).ifPresent(known -> onMove(window, known, time));
    }
  }

  private void onMove(Window window, TopLevel known, int time) {
    Rect screen = Monitors.virtualScreen();
    Optional<Rect> bounds = window.info().map(it -> it.bounds().shifted(-screen.x(), -screen.y()));
    if (!bounds.equals(Optional.of(known.bounds()))) {
      record();
    }
    history.reportMove(window.id(), window.equals(dragged), Integer.toUnsignedLong(time));
  }

  private void onMessage(int message) {
    if (message == WM_TIMER) {
      record();
    }
  }

  private void record() {
    history.add(snapshot(), Session.now());
    boolean moving = history.isAnyMoving(Session.now());
    if (moving && timer == 0) {
      timer = User.DLL.SetTimer(null, 0, MOVING_PERIOD_MILLIS, 0);
    } else if (!moving && timer != 0) {
      User.DLL.KillTimer(null, timer);
      timer = 0;
    }
  }

  private Snapshot snapshot() {
    Rect screen = Monitors.virtualScreen();
    List<TopLevel> showing = new ArrayList<>();
    Set<Long> stowed = new HashSet<>();
    boolean miniatures =
        Window.foreground()
            .filter(front -> SWITCHERS.contains(front.className()) && front.isShowing())
            .isPresent();
    for (Window window : Window.topLevels()) {
      Window.Info info = window.info().orElse(null);
      if (info == null || info.bounds().isEmpty()) {
        continue;
      }
      boolean cloaked = window.isCloaked();
      if (cloaked || info.has(WinUser.WS_MINIMIZE)) {
        stowed.add(window.id());
        // Without a button in the taskbar, a minimised window leaves its title bar on the screen.
        if (cloaked || !info.bounds().intersects(screen)) {
          continue;
        }
      }
      boolean popup = WindowStyles.isPopup(info, window.related(WinUser.GW_OWNER).isPresent());
      String kind = popup ? window.className() : "";
      miniatures |= kind.equals(TASKBAR_THUMBNAILS);
      programs.computeIfAbsent(window.id(), any -> programOf(window));
      showing.add(
          new TopLevel(
              window.id(),
              info.bounds().shifted(-screen.x(), -screen.y()),
              info.client().shifted(-screen.x(), -screen.y()),
              popup && !SHELL.contains(kind)));
    }
    Collections.reverse(showing);
    return new Snapshot(screen.shifted(-screen.x(), -screen.y()), showing, stowed, miniatures);
  }
}
