package org.casement.picture;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.casement.capture.Capture;
import org.casement.capture.Frame;
import org.casement.transport.Connection;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Sends one source to any number of viewers. Its public methods return at once, on any thread. The
 * stage is guarded by this object's lock, which only the capture and picture threads take.
 */
public final class Broadcast implements AutoCloseable {
  /** One viewer's place in the broadcast. */
  public interface Viewer extends AutoCloseable {
    void received(byte[] message);

    /** Caps this viewer, in kbit/s: 0 for nothing at all, or {@link #UNLIMITED}. */
    void allow(int kilobitsPerSecond);

    Demand demand();

    /** For how long the broadcast has been at work so far, for all its viewers. */
    long busyMillis();

    @Override
    void close();
  }

  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** With nobody watching, frames serve only the preview and the warnings. */
  private static final int UNWATCHED_FPS = 10;

  private final Stage stage = new Stage();
  private final ScheduledThreadPoolExecutor executor;
  private final AtomicBoolean cursorPending = new AtomicBoolean();

  /** Advances with each pause and resumption, which void a grab that was under way. */
  private final AtomicLong epoch = new AtomicLong();

  private final AtomicLong busyMillis = new AtomicLong();
  private volatile @Nullable CapturePump pump;
  private volatile boolean paused;
  private volatile long version;
  private volatile long frameIntervalNanos = TimeUnit.SECONDS.toNanos(1) / UNWATCHED_FPS;
  private @Nullable CapturePump staged;
  private long stagedEpoch;
  private Future<?> timer = CompletableFuture.completedFuture(null);
  private long timerAt = Long.MAX_VALUE;

  public Broadcast() {
    executor =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              var thread = new Thread(task, "casement-picture");
              thread.setDaemon(true);
              return thread;
            },
            new ThreadPoolExecutor.DiscardPolicy());
    executor.setRemoveOnCancelPolicy(true);
    executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  /** Replaces the source, and closes this one when done with it. */
  public void show(CapturePump next, Capture capture, SourceListener listener) {
    replacePump(next);
    next.start(capture, this, listener);
  }

  /** Closes the source. Viewers get nothing until another is shown. */
  public void showNothing() {
    replacePump(null);
  }

  public void setPaused(boolean pause) {
    paused = pause;
    epoch.incrementAndGet();
    post(this::regrab);
  }

  public void setQuality(Quality quality) {
    post(
        () -> {
          stage.setQuality(quality);
          regrab();
        });
  }

  /** The connection stays the caller's to close. */
  public Viewer add(Connection connection) {
    return add(new Feed(connection));
  }

  /** For a media server, which takes only video. */
  public Viewer addServer(Connection connection) {
    return add(new VideoFeed(connection));
  }

  private Viewer add(Recipient feed) {
    post(
        () -> {
          stage.add(feed);
          regrab();
        });
    return new Viewer() {
      @Override
      public void allow(int kilobitsPerSecond) {
        post(() -> feed.allow(kilobitsPerSecond));
      }

      @Override
      public Demand demand() {
        return feed.demand();
      }

      @Override
      public long busyMillis() {
        return busyMillis.get();
      }

      @Override
      public void received(byte[] message) {
        long at = now();
        post(() -> feed.received(message, at));
      }

      @Override
      public void close() {
        post(
            () -> {
              stage.remove(feed);
              regrab();
            });
      }
    };
  }

  /** Changes whenever {@link #preview} would give something new. */
  public long version() {
    return version;
  }

  /** What goes out now, if anything does. Never completes after {@link #close}. */
  public CompletableFuture<Optional<Preview>> preview(int maxWidth, int maxHeight) {
    var result = new CompletableFuture<Optional<Preview>>();
    post(() -> result.complete(stage.preview(maxWidth, maxHeight)));
    return result;
  }

  @Override
  public void close() {
    showNothing();
    post(
        () -> {
          stage.close();
          executor.shutdown();
        });
  }

  boolean isPaused() {
    return paused;
  }

  long epoch() {
    return epoch.get();
  }

  long frameIntervalNanos() {
    return frameIntervalNanos;
  }

  void cursorMoved() {
    if (cursorPending.compareAndSet(false, true)) {
      post(
          () -> {
            cursorPending.set(false);
            stage.moveCursor(staged == null ? null : staged.cursor());
          });
    }
  }

  synchronized void accept(CapturePump from, long grabbedIn, @Nullable Frame frame, boolean exact) {
    long start = now();
    dropWhatIsOutdated();
    if (from == staged && grabbedIn == stagedEpoch && !paused) {
      if (frame == null) {
        stage.clear();
      } else {
        stage.show(frame, exact, start);
      }
      busyMillis.addAndGet(now() - start);
      serve();
    }
  }

  private void replacePump(@Nullable CapturePump next) {
    CapturePump old = pump;
    pump = next;
    if (old != null) {
      old.stop();
    }
    post(this::regrab);
  }

  private void regrab() {
    int fps = stage.quality().framesPerSecond();
    frameIntervalNanos =
        TimeUnit.SECONDS.toNanos(1) / (stage.hasViewers() ? fps : Math.min(fps, UNWATCHED_FPS));
    if (staged != null) {
      staged.changed();
    }
  }

  /** Runs before anything is sent, so a pause or a new source takes effect at once. */
  private void dropWhatIsOutdated() {
    if (staged != pump || stagedEpoch != epoch.get()) {
      staged = pump;
      stagedEpoch = epoch.get();
      stage.clear();
      stage.moveCursor(staged == null ? null : staged.cursor());
    }
  }

  private void post(Runnable task) {
    executor.execute(() -> run(task));
  }

  private synchronized void run(Runnable task) {
    try {
      dropWhatIsOutdated();
      task.run();
      serve();
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(Broadcast.class).error("A picture could not be sent", e);
    }
  }

  private void serve() {
    long start = now();
    long deadline = stage.pump(start);
    busyMillis.addAndGet(now() - start);
    version = stage.version();
    // An early timer is left alone, because it only finds nothing to do and sets itself again.
    if (deadline < timerAt) {
      timer.cancel(false);
      timerAt = deadline;
      timer =
          executor.schedule(
              () -> run(() -> timerAt = Long.MAX_VALUE), deadline - now(), TimeUnit.MILLISECONDS);
    }
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - Origin.NANOS);
  }

  /** Times start well above zero, so that a field that is still zero lies in the past. */
  private static final class Origin {
    static final long NANOS = System.nanoTime() - TimeUnit.HOURS.toNanos(1);
  }
}
