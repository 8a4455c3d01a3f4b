package org.casement.platform.windows.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.casement.capture.Rect;
import org.casement.platform.windows.duplication.Duplication;
import org.casement.platform.windows.win32.ComException;
import org.casement.screens.FrameBuffer;
import org.casement.screens.FrameBuffer.Rows;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a part of the desktop through duplication while that works, and through GDI before and
 * after. Times are in milliseconds.
 */
final class ScreenReader implements AutoCloseable {
  private interface Step {
    void run(Duplication duplication) throws ComException;
  }

  /** How long duplication may be silent before GDI checks that nothing has changed. */
  static final long CHECK_MILLIS = 5_000;

  /** The wait after a first failure. It doubles with each further one. */
  static final long RETRY_MILLIS = 1_000;

  static final int MAX_FAILURES = 8;

  private static final int MAX_PARTS = 64;
  private static final long NEVER = Long.MAX_VALUE;
  private static final Logger LOG = LoggerFactory.getLogger(ScreenReader.class);

  private final Function<Rect, Optional<Rows>> gdi;
  private final Duplication.Starter starter;
  private final Executor background;
  private final ReentrantLock lock = new ReentrantLock();
  private final List<Rect> changed = new ArrayList<>();
  private @Nullable Duplication duplication;
  private Rect area = Rect.EMPTY;
  private Rect monitor = Rect.EMPTY;
  private long startAt = NEVER;
  private long heardAt;
  private int generation;
  private int failures;
  private volatile boolean hasPicture;

  /** {@code background} starts duplication, which may take a second. */
  ScreenReader(
      Function<Rect, Optional<Rows>> gdi, Duplication.Starter starter, Executor background) {
    this.gdi = gdi;
    this.starter = starter;
    this.background = background;
  }

  /**
   * Brings the buffer up to date, or returns false.
   *
   * @param within the monitor that holds all of the area, or an empty rectangle
   */
  boolean read(Rect wanted, Rect within, FrameBuffer buffer, long now) {
    lock.lock();
    try {
      buffer.resize(wanted.width(), wanted.height());
      if (!wanted.equals(area) || !within.equals(monitor)) {
        reset();
        area = wanted;
        monitor = within;
        // A process can duplicate a monitor only once, so a thumbnail's single read must not.
        startAt = within.isEmpty() ? NEVER : now;
      } else if (now >= startAt) {
        start(now);
      }
      attempt(running -> readDuplicate(running, buffer, now), now);
      if (hasPicture) {
        return true;
      }
      Optional<Rows> rows = gdi.apply(area);
      rows.ifPresent(pixels -> buffer.update(pixels, buffer.bounds()));
      return rows.isPresent();
    } finally {
      lock.unlock();
    }
  }

  /** Returns whether {@link #hasChanged} can tell, so that there is no need to poll by reading. */
  boolean reportsChanges() {
    return hasPicture;
  }

  /** Returns whether a read is due. It does not wait for one that is under way. */
  boolean hasChanged(long now) {
    if (!lock.tryLock()) {
      return false;
    }
    try {
      attempt(running -> acquire(running, now), now);
      return !changed.isEmpty() || now - heardAt >= CHECK_MILLIS;
    } finally {
      lock.unlock();
    }
  }

  /** Ends duplication until the next read. */
  @Override
  public void close() {
    lock.lock();
    try {
      reset();
    } finally {
      lock.unlock();
    }
  }

  private void reset() {
    stop();
    generation++;
    area = Rect.EMPTY;
    failures = 0;
  }

  private void start(long now) {
    startAt = NEVER;
    int wantedBy = generation;
    Rect output = monitor;
    background.execute(
        () -> {
          try {
            Duplication started = starter.start(output);
            ifStill(wantedBy, () -> duplication = started, started::close);
          } catch (ComException | RuntimeException | Error e) {
            ifStill(wantedBy, () -> fail(e, now), () -> {});
          }
        });
  }

  private void ifStill(int wantedBy, Runnable then, Runnable otherwise) {
    lock.lock();
    try {
      (wantedBy == generation ? then : otherwise).run();
    } finally {
      lock.unlock();
    }
  }

  private void readDuplicate(Duplication running, FrameBuffer buffer, long now)
      throws ComException {
    boolean checks = hasPicture && changed.isEmpty() && now - heardAt >= CHECK_MILLIS;
    boolean differs = checks && gdi.apply(area).filter(rows -> !buffer.shows(rows)).isPresent();
    heardAt = checks ? now : heardAt;
    acquire(running, now);
    if (differs && changed.isEmpty()) {
      throw new ComException("A picture that differs from GDI's", ComException.NOT_IMPLEMENTED);
    }
    if (!changed.isEmpty()) {
      running.read(
          rows -> {
            Rows inArea = rows.from(area.x() - monitor.x(), area.y() - monitor.y());
            changed.forEach(part -> buffer.update(inArea, part));
          });
      changed.clear();
      failures = 0;
    }
  }

  private void acquire(Duplication running, long now) throws ComException {
    List<Rect> parts = running.acquire();
    var whole = new Rect(0, 0, area.width(), area.height());
    if (!hasPicture && !parts.isEmpty()) {
      LOG.debug("Desktop duplication has started");
      hasPicture = true;
      changed.add(whole);
    } else {
      parts.stream()
          .map(part -> part.shifted(monitor.x() - area.x(), monitor.y() - area.y()))
          .filter(whole::intersects)
          .forEach(changed::add);
    }
    if (changed.size() > MAX_PARTS) {
      Rect all = changed.stream().reduce(Rect.EMPTY, Rect::span);
      changed.clear();
      changed.add(all);
    }
    heardAt = parts.isEmpty() ? heardAt : now;
  }

  /** JNA reports a driver's access violation as a plain Error. */
  private void attempt(Step step, long now) {
    try {
      if (duplication != null) {
        step.run(duplication);
      }
    } catch (ComException | RuntimeException | Error e) {
      fail(e, now);
    }
  }

  /** Access is lost with every change of mode or desktop, so most failures are worth a retry. */
  private void fail(Throwable cause, long now) {
    stop();
    boolean passing =
        cause instanceof ComException com && com.result() != ComException.NOT_IMPLEMENTED;
    startAt = passing && failures < MAX_FAILURES ? now + (RETRY_MILLIS << failures) : NEVER;
    if (failures++ == 0) {
      LOG.info("Capturing with GDI instead of desktop duplication: {}", cause.getMessage());
    }
  }

  private void stop() {
    Duplication stopped = duplication;
    duplication = null;
    hasPicture = false;
    changed.clear();
    try {
      if (stopped != null) {
        stopped.close();
      }
    } catch (RuntimeException | Error e) {
      LOG.debug("Desktop duplication did not close", e);
    }
  }
}
