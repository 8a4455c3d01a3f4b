package org.casement.capture.x11;

import java.util.concurrent.TimeUnit;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Rect;
import org.casement.capture.x11.Native.Damage;
import org.casement.capture.x11.Native.Fixes;
import org.casement.concurrent.Threads;
import org.casement.xcb.Core;
import org.casement.xcb.Monitors;
import org.casement.xcb.XConnection;

/**
 * Waits for X events on its own thread and connection, and notifies the listener when the window is
 * drawn on or the pointer moves.
 */
final class EventWatcher implements AutoCloseable {
  static final int STRUCTURE_EVENTS = 1 << 17;
  private static final int PROPERTY_EVENTS = 1 << 22;
  private static final int REPORT_NON_EMPTY = 3;
  private static final int MOUSE_EVENT = 35;

  /** Some drivers report no damage for direct rendering, so everything is compared now and then. */
  private static final long REFRESH_MILLIS = 3_000;

  private static final long QUIET_MILLIS = 60;
  private static final long MAX_REPAINT_MILLIS = 300;

  private final XConnection x;
  private final CaptureListener listener;
  private final PointerTracker pointer;
  private final int damage;
  private final int damageEvent;
  private final int cursorEvent;
  private final Runnable refresh;
  private volatile Rect view = Rect.EMPTY;
  private volatile boolean closed;
  private long pollAt = now();

  /**
   * The watcher owns the connection once {@link #start} is called. It runs {@code refresh} when
   * something other than drawing may have happened, such as a resize.
   */
  EventWatcher(XConnection x, int window, CaptureListener listener, Runnable refresh)
      throws CaptureException {
    this.x = x;
    this.refresh = refresh;
    this.listener = listener;
    damageEvent = x.requireExtension("DAMAGE");
    cursorEvent = x.requireExtension("XFIXES") + 1;
    x.reply(Damage.xcb_damage_query_version(x.handle, 1, 1));
    x.reply(Fixes.xcb_xfixes_query_version(x.handle, 4, 0));
    pointer = new PointerTracker(x, window, listener);
    x.selectEvents(
        window, window == x.root ? STRUCTURE_EVENTS : STRUCTURE_EVENTS | PROPERTY_EVENTS);
    if (window == x.root) {
      new Monitors(x).watch();
    }
    damage = x.newId();
    if (!x.succeeds(Damage.xcb_damage_create_checked(x.handle, damage, window, REPORT_NON_EMPTY))) {
      throw WindowTarget.closed();
    }
  }

  /**
   * Returns the id of the Damage object, in which the server collects what was drawn. It sends no
   * further event until it is emptied.
   */
  int damage() {
    return damage;
  }

  /** Sets the part of the window in which the pointer is reported. */
  void setView(Rect view) {
    this.view = view;
  }

  /**
   * Waits until the window has not been drawn on for a moment. Call it only before {@link #start}.
   */
  void awaitRepaint() {
    long giveUpAt = now() + MAX_REPAINT_MILLIS;
    for (long quietAt = now() + QUIET_MILLIS; now() < Math.min(quietAt, giveUpAt); ) {
      int event = x.nextEvent();
      if (event == damageEvent) {
        Damage.xcb_damage_subtract(x.handle, damage, 0, 0);
        quietAt = now() + QUIET_MILLIS;
      } else if (event == XConnection.NO_EVENT) {
        x.awaitEvents(Math.max(1, quietAt - now()));
      }
    }
    Core.xcb_flush(x.handle);
  }

  void start() {
    Threads.start("casement-x11", this::run);
  }

  @Override
  public void close() {
    closed = true;
  }

  private void run() {
    try (x) {
      long refreshAt = now() + REFRESH_MILLIS;
      while (!closed && x.isAlive()) {
        if (now() >= pollAt) {
          pollAt = pointer.poll(view, now());
        }
        if (now() >= refreshAt) {
          refreshAt = now() + REFRESH_MILLIS;
          refresh.run();
        }
        for (int event = x.nextEvent(); event != XConnection.NO_EVENT; event = x.nextEvent()) {
          handle(event);
        }
        x.awaitEvents(Math.max(0, pollAt - now()));
      }
      refresh.run();
    }
  }

  private void handle(int event) {
    if (event == damageEvent) {
      listener.changed();
    } else if (event == cursorEvent) {
      pointer.shapeChanged();
      pollAt = now();
    } else if (event == MOUSE_EVENT) {
      pointer.mouseMoved(now());
      pollAt = now();
    } else {
      refresh.run();
    }
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
