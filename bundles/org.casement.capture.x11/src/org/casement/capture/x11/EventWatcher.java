package org.casement.capture.x11;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.x11.Native.Damage;
import org.casement.capture.x11.Native.Fixes;
import org.casement.concurrent.Threads;
import org.casement.screens.windows.Director;
import org.casement.xcb.Core;
import org.casement.xcb.Monitors;
import org.casement.xcb.XConnection;

/**
 * Waits for X events on its own thread and connection, and notifies the listener when the window is
 * drawn on or the pointer moves.
 */
final class EventWatcher implements AutoCloseable {
  /** The program's windows, and those of them whose pixels are needed. */
  private record Others(Set<Integer> all, Set<Integer> drawn) {}

  static final int STRUCTURE_EVENTS = 1 << 17;
  static final int REPORT_NON_EMPTY = 3;
  private static final int SUBSTRUCTURE_EVENTS = 1 << 19;
  private static final int FOCUS_EVENTS = 1 << 21;
  private static final int PROPERTY_EVENTS = 1 << 22;
  private static final int WINDOW_EVENTS = STRUCTURE_EVENTS | FOCUS_EVENTS | PROPERTY_EVENTS;
  private static final int CLIENT_MESSAGE_FORMAT_32 = 33 | 32 << 8;
  private static final int INPUT_ONLY = 2;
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
  private final Runnable rearrange;
  private final int window;

  /** A window that is never shown. A message to it ends this thread's wait. */
  private final int doorbell;

  /** The Damage objects of the other windows in the picture, which serve only as alarms. */
  private final List<Integer> alarms = new ArrayList<>();

  private volatile Others others = new Others(Set.of(), Set.of());
  private volatile PointerTracker.View view = PointerTracker.View.NOTHING;
  private volatile boolean closed;
  private long pollAt = now();

  /**
   * The watcher owns the connection once {@link #start} is called. It runs {@code rearrange} when
   * something other than drawing has happened, such as a resize, and {@code refresh} now and then.
   */
  EventWatcher(
      XConnection x, int window, CaptureListener listener, Runnable refresh, Runnable rearrange)
      throws CaptureException {
    this.x = x;
    this.window = window;
    this.refresh = refresh;
    this.rearrange = rearrange;
    this.listener = listener;
    damageEvent = x.requireExtension("DAMAGE");
    cursorEvent = x.requireExtension("XFIXES") + 1;
    x.reply(Damage.xcb_damage_query_version(x.handle, 1, 1));
    x.reply(Fixes.xcb_xfixes_query_version(x.handle, 4, 0));
    pointer = new PointerTracker(x, listener);
    doorbell = x.newId();
    if (window == x.root) {
      x.selectEvents(window, STRUCTURE_EVENTS);
      new Monitors(x).watch();
    } else {
      Core.xcb_create_window(
          x.handle, 0, doorbell, x.root, 0, 0, 1, 1, 0, INPUT_ONLY, 0, 0, new int[1]);
      x.selectEvents(window, WINDOW_EVENTS);
      x.selectEvents(x.root, SUBSTRUCTURE_EVENTS | PROPERTY_EVENTS);
    }
    damage = x.newId();
    if (!x.succeeds(Damage.xcb_damage_create_checked(x.handle, damage, window, REPORT_NON_EMPTY))) {
      throw Director.windowClosed();
    }
  }

  /**
   * Returns the id of the Damage object, in which the server collects what was drawn on the root.
   * It sends no further event until it is emptied.
   */
  int damage() {
    return damage;
  }

  /** Sets where the pointer is reported. */
  void setView(PointerTracker.View view) {
    this.view = view;
  }

  /** Also watches these windows for changes, and some of them for drawing. */
  void watch(XConnection caller, Set<Integer> all, Set<Integer> drawn) {
    var wanted = new Others(Set.copyOf(all), Set.copyOf(drawn));
    if (!wanted.equals(others)) {
      others = wanted;
      int[] message = {CLIENT_MESSAGE_FORMAT_32, doorbell, 0, 0, 0, 0, 0, 0};
      Core.xcb_send_event(caller.handle, 0, doorbell, 0, message);
      Core.xcb_flush(caller.handle);
    }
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
    // The wait has swallowed other events, which may have been about a change.
    watchOthers(others);
    rearrange.run();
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
        // Sending can read events as well, which the wait would then not see.
        Core.xcb_flush(x.handle);
        Optional<ByteBuffer> event = x.pollEvent();
        if (event.isPresent()) {
          handle(event.get());
        } else {
          x.awaitEvents(Math.max(0, pollAt - now()));
        }
      }
      refresh.run();
    }
  }

  private void handle(ByteBuffer bytes) {
    int event = bytes.get(0) & 0x7f;
    if (event == damageEvent) {
      if (window != x.root) {
        Damage.xcb_damage_subtract(x.handle, bytes.getInt(8), 0, 0);
        // What is drawn before the alarm is set again must be in the grab that follows.
        x.sync();
      }
      listener.changed();
    } else if (event == cursorEvent) {
      pointer.shapeChanged();
      pollAt = now();
    } else if (event == MOUSE_EVENT) {
      pointer.mouseMoved(now());
      pollAt = now();
    } else {
      if (bytes.getInt(4) == doorbell) {
        watchOthers(others);
      }
      rearrange.run();
    }
  }

  /** Returns once the server knows, so that the look which follows misses no change. */
  private void watchOthers(Others wanted) {
    wanted.all.forEach(other -> x.selectEvents(other, WINDOW_EVENTS));
    // A window's id may have passed to a new one, so no alarm is kept.
    alarms.forEach(alarm -> Damage.xcb_damage_destroy(x.handle, alarm));
    alarms.clear();
    for (int other : wanted.drawn) {
      if (other != window) {
        int alarm = x.newId();
        Damage.xcb_damage_create(x.handle, alarm, other, REPORT_NON_EMPTY);
        alarms.add(alarm);
      }
    }
    x.sync();
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
