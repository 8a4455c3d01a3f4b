package org.casement.platform.windows.capture;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;
import org.casement.concurrent.Threads;
import org.casement.platform.windows.win32.Dpi;
import org.casement.platform.windows.win32.Session;
import org.casement.screens.FrameBuffer;

/**
 * An open source. Its thread follows the cursor and says when a grab is due, but only a grab reads
 * pixels. So a frame is never older than the masks assume, and a paused source costs little.
 */
final class WindowsCapture implements Capture {
  private static final int ATTEMPTS = 3;
  private static final long IDLE_AFTER_MILLIS = 1_000;
  private static final long IDLE_TICK_MILLIS = 50;
  private static final String OFF_SCREEN =
      "Windows is showing the lock screen or a security prompt, so guests see nothing; the picture goes on once you are back on the desktop.";
  private static final String REFUSED =
      "Windows does not let the source be read at the moment; the picture goes on once it does.";

  private final Target target;
  private final CaptureListener listener;
  private final SourceInfo info;
  private final FrameBuffer buffer = new FrameBuffer();
  private final PollSchedule schedule = new PollSchedule(Session.now());
  private Optional<String> whyNoPicture = Optional.empty();
  private volatile Target.View view;
  private volatile boolean hasPicture = true;
  private volatile boolean closed;

  /** The capture owns the target. */
  WindowsCapture(String id, Target target, CaptureListener listener) throws CaptureException {
    this.target = target;
    this.listener = listener;
    try {
      view = target.locate();
    } catch (CaptureException e) {
      target.close();
      throw e;
    }
    Rect size = view.onDesktop();
    info = new SourceInfo(id, target.title(), size.width(), size.height(), true, target.identity());
    Threads.start("casement-watcher", () -> Dpi.runPhysical(this::watch));
  }

  @Override
  public SourceInfo info() {
    return info;
  }

  @Override
  public Optional<Place> place() {
    return Optional.of(view.place());
  }

  @Override
  public Optional<Frame> grab() throws CaptureException {
    long start = Session.now();
    hasPicture = Dpi.physical(this::read);
    if (!hasPicture) {
      buffer.damageAll();
    }
    Optional<Frame> frame = hasPicture ? Optional.of(buffer.take()) : Optional.empty();
    schedule.read(start, Session.now(), frame.map(Frame::damage).orElse(List.of()));
    return frame;
  }

  @Override
  public Optional<String> whyNoPicture() {
    return whyNoPicture;
  }

  @Override
  public void close() {
    closed = true;
    target.close();
  }

  private boolean read() throws CaptureException {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      view = target.locate();
      if (view.onDesktop().isEmpty()) {
        whyNoPicture = target.whyNoPicture();
        return false;
      }
      if (!Session.isOnScreen()) {
        whyNoPicture = Optional.of(OFF_SCREEN);
        return false;
      }
      if (target.read(buffer)) {
        whyNoPicture = Optional.empty();
        return true;
      }
    }
    whyNoPicture = Optional.of(REFUSED);
    return false;
  }

  private void watch() {
    var cursors = new CursorReader();
    Optional<Cursor> reported = Optional.empty();
    while (!closed) {
      Optional<Cursor> cursor = hasPicture ? cursors.within(view) : Optional.empty();
      if (!cursor.equals(reported)) {
        reported = cursor;
        listener.cursorChanged(cursor.orElse(null));
      }
      long idle = Session.idleMillis();
      Optional<Boolean> changed = hasPicture ? target.hasChanged() : Optional.empty();
      if (changed.orElseGet(() -> schedule.isDue(Session.now(), idle))) {
        listener.changed();
      }
      boolean rests = idle > IDLE_AFTER_MILLIS && schedule.isStill(Session.now());
      LockSupport.parkNanos(
          TimeUnit.MILLISECONDS.toNanos(rests ? IDLE_TICK_MILLIS : PollSchedule.TICK));
    }
  }
}
