package org.casement.capture.x11;

import java.util.concurrent.TimeUnit;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Rect;
import org.casement.capture.x11.Native.Damage;
import org.casement.capture.x11.Native.Fixes;
import org.casement.xcb.Core;
import org.casement.xcb.Monitors;
import org.casement.xcb.XConnection;

/** Sleeps on a connection of its own until a window is drawn on or changes, and says so. */
final class Watcher implements AutoCloseable {
  static final int STRUCTURE_EVENTS = 1 << 17;
  private static final int PROPERTY_EVENTS = 1 << 22;
  private static final int REPORT_NON_EMPTY = 3;
  private static final int MOUSE_EVENT = 35;

  /** Some drivers report no damage for direct rendering, so everything is compared now and then. */
  private static final long RECHECK_MILLIS = 3_000;

  private static final long QUIET_MILLIS = 60;
  private static final long LONGEST_REPAINT_MILLIS = 300;

  private final XConnection x;
  private final CaptureListener listener;
  private final PointerTracker pointer;
  private final int damage;
  private final int damageEvent;
  private final int cursorEvent;
  private final Runnable recheck;
  private volatile Rect view = Rect.EMPTY;
  private volatile boolean closed;
  private long pollAt = now();

  /**
   * Takes the connection over once {@link #start} is called. It runs {@code recheck} when more than
   * drawing may have happened.
   */
  Watcher(XConnection x, int window, CaptureListener listener, Runnable recheck)
      throws CaptureException {
    this.x = x;
    this.recheck = recheck;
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

  /** The server's record of what was drawn. It announces nothing more until it is emptied. */
  int damage() {
    return damage;
  }

  /** The part of the window in which the pointer is reported. */
  void setView(Rect view) {
    this.view = view;
  }

  /** Waits until the window has not been drawn on for a moment. Only before {@link #start}. */
  void awaitRepaint() {
    long giveUpAt = now() + LONGEST_REPAINT_MILLIS;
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
    var thread = new Thread(this::run, "casement-x11");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    closed = true;
  }

  private void run() {
    try (x) {

      long recheckAt = now() + RECHECK_MILLIS;
      while (!closed && x.isAlive()) {
        if (now() >= pollAt) {
          pollAt = pointer.poll(view, now());
        }
        if (now() >= recheckAt) {
          recheckAt = now() + RECHECK_MILLIS;
          recheck.run();
        }
        for (int event = x.nextEvent(); event != XConnection.NO_EVENT; event = x.nextEvent()) {
          handle(event);
        }
        x.awaitEvents(Math.max(0, pollAt - now()));
      }
      recheck.run();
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
      recheck.run();
    }
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
