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
import org.casement.concurrent.Threads;
import org.casement.picture.codec.WireFormat;
import org.casement.transport.Connection;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends one video source to any number of viewers. This is the publisher's entry point to the
 * bundle.
 *
 * <p>Any thread may call the public methods, which return at once. This object's lock guards the
 * {@link FrameDistributor}, and only the capture thread and the picture thread take it.
 */
public final class Broadcast implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Broadcast.class);

  /** Controls what one viewer is sent. Closing it removes the viewer from the broadcast. */
  public interface Viewer extends AutoCloseable {
    /** Passes on a message from the viewer, such as an acknowledgement. */
    void received(byte[] message);

    /** Passes on any probe from the viewer. Some are acknowledgements. */
    default void probed(byte[] probe) {
      if (probe.length >= 5 && probe[0] == WireFormat.SHOWN_PROBE) {
        byte[] message = probe.clone();
        message[0] = WireFormat.SHOWN;
        received(message);
      }
    }

    /**
     * Limits this viewer's bitrate, in kbit/s. 0 sends nothing, and {@link #UNLIMITED} lifts the
     * limit.
     */
    void allow(int kilobitsPerSecond);

    /** Returns the latest figures on what this viewer's picture needs. */
    Demand demand();

    /** Returns the total time spent comparing and encoding frames, for all viewers together. */
    long busyMillis();

    @Override
    void close();
  }

  public static final int UNLIMITED = Integer.MAX_VALUE;

  /**
   * The frame rate without viewers, when frames are needed only for the preview and for warnings.
   */
  private static final int UNWATCHED_FPS = 10;

  private final FrameDistributor distributor = new FrameDistributor();
  private final ScheduledThreadPoolExecutor executor;
  private final AtomicBoolean cursorPending = new AtomicBoolean();

  /** Increases with each pause and resume, so that a frame grabbed before one is discarded. */
  private final AtomicLong epoch = new AtomicLong();

  private final AtomicLong busyMillis = new AtomicLong();
  private volatile @Nullable CapturePump pump;
  private volatile boolean paused;
  private volatile long version;
  private volatile long frameIntervalNanos = TimeUnit.SECONDS.toNanos(1) / UNWATCHED_FPS;
  private @Nullable CapturePump activePump;
  private long activeEpoch;
  private Future<?> timer = CompletableFuture.completedFuture(null);
  private long timerAt = Long.MAX_VALUE;

  public Broadcast() {
    executor =
        new ScheduledThreadPoolExecutor(
            1, Threads.factory("casement-picture"), new ThreadPoolExecutor.DiscardPolicy());
    executor.setRemoveOnCancelPolicy(true);
    executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  /** Switches to a new source. The broadcast closes {@code capture} when it no longer needs it. */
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
    post(this::requestFrame);
  }

  public void setQuality(Quality quality) {
    post(
        () -> {
          distributor.setQuality(quality);
          requestFrame();
        });
  }

  /**
   * Adds a viewer that gets both lanes. The caller remains responsible for closing the connection.
   */
  public Viewer add(Connection connection) {
    return add(new SubscriberStream(connection));
  }

  /** Adds a media server as a viewer. It gets the whole picture as video, and no exact lane. */
  public Viewer addServer(Connection connection) {
    return add(new MediaServerStream(connection));
  }

  private Viewer add(OutgoingStream stream) {
    post(
        () -> {
          distributor.add(stream);
          requestFrame();
        });
    return new Viewer() {
      @Override
      public void allow(int kilobitsPerSecond) {
        post(() -> stream.allow(kilobitsPerSecond));
      }

      @Override
      public Demand demand() {
        return stream.demand();
      }

      @Override
      public long busyMillis() {
        return busyMillis.get();
      }

      @Override
      public void received(byte[] message) {
        long at = now();
        post(() -> stream.received(message, at));
      }

      @Override
      public void close() {
        post(
            () -> {
              distributor.remove(stream);
              requestFrame();
            });
      }
    };
  }

  /** Returns a number that changes whenever {@link #preview} would return something new. */
  public long version() {
    return version;
  }

  /**
   * Returns a scaled copy of the picture being sent, if there is one. After {@link #close}, the
   * future never completes.
   */
  public CompletableFuture<Optional<Preview>> preview(int maxWidth, int maxHeight) {
    var result = new CompletableFuture<Optional<Preview>>();
    post(() -> result.complete(distributor.preview(maxWidth, maxHeight)));
    return result;
  }

  @Override
  public void close() {
    showNothing();
    post(
        () -> {
          distributor.close();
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
            distributor.moveCursor(activePump == null ? null : activePump.cursor());
          });
    }
  }

  /** Takes a frame on the capture thread. A null frame means that the source has no picture. */
  synchronized void accept(CapturePump from, long grabEpoch, @Nullable Frame frame, boolean exact) {
    long start = now();
    dropOutdatedPicture();
    if (from == activePump && grabEpoch == activeEpoch && !paused) {
      if (frame == null) {
        distributor.clear();
      } else {
        distributor.show(frame, exact, start);
      }
      busyMillis.addAndGet(now() - start);
      sendAndSchedule();
    }
  }

  private void replacePump(@Nullable CapturePump next) {
    CapturePump old = pump;
    pump = next;
    if (old != null) {
      old.stop();
    }
    post(this::requestFrame);
  }

  /**
   * Updates the frame rate, and makes the capture thread grab a frame even if nothing has changed.
   */
  private void requestFrame() {
    int fps = distributor.quality().framesPerSecond();
    frameIntervalNanos =
        TimeUnit.SECONDS.toNanos(1)
            / (distributor.hasViewers() ? fps : Math.min(fps, UNWATCHED_FPS));
    if (activePump != null) {
      activePump.changed();
    }
  }

  /** Runs before anything is sent, so a pause or a new source takes effect at once. */
  private void dropOutdatedPicture() {
    if (activePump != pump || activeEpoch != epoch.get()) {
      activePump = pump;
      activeEpoch = epoch.get();
      distributor.clear();
      distributor.moveCursor(activePump == null ? null : activePump.cursor());
    }
  }

  private void post(Runnable task) {
    executor.execute(() -> run(task));
  }

  private synchronized void run(Runnable task) {
    try {
      dropOutdatedPicture();
      task.run();
      sendAndSchedule();
    } catch (RuntimeException e) {
      LOG.error("A picture could not be sent", e);
    }
  }

  private void sendAndSchedule() {
    long start = now();
    long deadline = distributor.sendDue(start);
    busyMillis.addAndGet(now() - start);
    version = distributor.version();
    // A timer that is due too early is left running: it finds nothing to send, and sets the next
    // one.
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

  /**
   * The clock starts an hour above zero, so that a time field that is still zero lies in the past.
   */
  private static final class Origin {
    static final long NANOS = System.nanoTime() - TimeUnit.HOURS.toNanos(1);
  }
}
