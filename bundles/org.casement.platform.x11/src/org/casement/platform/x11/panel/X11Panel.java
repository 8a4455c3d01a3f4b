package org.casement.platform.x11.panel;

import java.util.Optional;
import org.casement.concurrent.Threads;
import org.casement.platform.Panel;
import org.casement.platform.x11.input.HotKey;
import org.casement.xcb.Core;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;

/**
 * Watches the shortcut and the stacking order on a thread of its own. The methods that use the
 * connection are synchronized, because the toolkit's thread uses it too.
 */
final class X11Panel implements Panel {
  private static final int ERROR = 0;
  private static final int KEY_PRESS = 2;
  private static final int SUBSTRUCTURE_EVENTS = 1 << 19;
  private static final int SIBLING = 1 << 5;
  private static final int STACKING = 1 << 6;
  private static final int VIEWABLE = 2;
  private static final int REVERT_TO_PARENT = 2;

  /** How late the thread may notice that the panel is closed. */
  private static final long WAIT_MILLIS = 500;

  private final XConnection x;
  private final int window;
  private final Runnable shortcutPressed;
  private final HotKey hotKey;
  private final boolean hasShortcut;
  private boolean closed;

  X11Panel(XConnection x, int window, Runnable shortcutPressed) {
    this.x = x;
    this.window = window;
    this.shortcutPressed = shortcutPressed;
    hotKey = new HotKey(x, HotKey.HOME);
    x.sync();
    hasShortcut = x.nextEvent() != ERROR;
    x.selectEvents(x.root, SUBSTRUCTURE_EVENTS);
    Threads.start("casement-panel", this::watch);
  }

  @Override
  public Optional<String> shortcut() {
    return hasShortcut ? Optional.of("Ctrl+Alt+Home") : Optional.empty();
  }

  @Override
  public synchronized Optional<Runnable> saveFocus() {
    return (closed ? Optional.<Integer>empty() : focus()).map(saved -> () -> setFocus(saved));
  }

  /** The key is released here, so that the next panel can have it at once. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      hotKey.release();
      x.sync();
    }
  }

  private Optional<Integer> focus() {
    return x.reply(Core.xcb_get_input_focus(x.handle)).map(reply -> reply.getInt(8));
  }

  private synchronized void setFocus(int focus) {
    if (!closed) {
      Core.xcb_set_input_focus(x.handle, REVERT_TO_PARENT, focus, 0);
      x.sync();
    }
  }

  private void watch() {
    while (handleEvents()) {
      x.awaitEvents(WAIT_MILLIS);
    }
  }

  /** Returns false once the connection is closed. */
  private synchronized boolean handleEvents() {
    if (closed || !x.isAlive()) {
      closed = true;
      x.close();
      return false;
    }
    for (int event = x.nextEvent(); event != XConnection.NO_EVENT; event = x.nextEvent()) {
      for (; event != XConnection.NO_EVENT; event = x.nextEvent()) {
        if (event == KEY_PRESS) {
          shortcutPressed.run();
        }
      }
      // Its replies may bring further events with them, hence the outer loop.
      raiseIfCovered();
    }
    return true;
  }

  /** Menus and screen lockers bypass the window manager too, and must stay above the panel. */
  private void raiseIfCovered() {
    new Windows(x)
        .children(x.root).stream()
            .dropWhile(other -> other != window)
            .filter(this::isManagedAndShowing)
            .reduce((lower, higher) -> higher)
            .ifPresent(
                highest ->
                    Core.xcb_configure_window(
                        x.handle, window, SIBLING | STACKING, new int[] {highest, 0}));
  }

  private boolean isManagedAndShowing(int other) {
    return x.reply(Core.xcb_get_window_attributes(x.handle, other))
        .filter(attributes -> attributes.get(26) == VIEWABLE && attributes.get(27) == 0)
        .isPresent();
  }
}
