package org.casement.capture.desktop;

import dev.onvoid.webrtc.media.video.VideoFrame;
import dev.onvoid.webrtc.media.video.desktop.DesktopCapturer;
import dev.onvoid.webrtc.media.video.desktop.DesktopSource;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Frame;
import org.casement.capture.SourceInfo;
import org.jspecify.annotations.Nullable;

/**
 * A WebRTC capturer, which reports no damage and so is announced as changed 30 times a second. It
 * must be made, used and disposed of on one thread.
 */
final class PolledCapture implements Capture {
  private static final long POLL_MILLIS = 33;

  /** A minimised window gives a frame of one pixel. */
  private static final int LEAST_SIDE = 16;

  private static final int MISSES_UNTIL_GONE = 15;

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            var daemon = new Thread(task, "casement-desktop");
            daemon.setDaemon(true);
            return daemon;
          });
  private final SourceInfo info;
  private final DesktopSource source;
  private final boolean usesPortal;
  private @Nullable DesktopCapturer capturer;
  private @Nullable PortalLoop portal;
  private @Nullable VideoFrame delivered;
  private @Nullable Frame latest;
  private final RgbFrames frames = new RgbFrames();
  private int misses;

  private PolledCapture(SourceInfo info, DesktopSource source, boolean usesPortal) {
    this.info = info;
    this.source = source;
    this.usesPortal = usesPortal;
  }

  /** Unless {@code silent}, frames start only once the user has answered the system's question. */
  @SuppressWarnings("FutureReturnValueIgnored") // The polling ends with the thread.
  static Capture start(
      SourceInfo info,
      DesktopSource source,
      Supplier<DesktopCapturer> kind,
      CaptureListener listener,
      boolean silent)
      throws CaptureException {
    var capture = new PolledCapture(info, source, !silent);
    try {
      capture.onThread(() -> capture.begin(kind));
    } catch (CaptureException e) {
      capture.close();
      throw e;
    }
    capture.thread.scheduleAtFixedRate(listener::changed, 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
    return capture;
  }

  @Override
  public SourceInfo info() {
    return info;
  }

  @Override
  public Optional<Frame> grab() throws CaptureException {
    return onThread(this::capture);
  }

  @Override
  public void close() {
    thread.execute(
        () -> {
          if (capturer != null) {
            capturer.dispose();
          }
          if (portal != null) {
            portal.close();
          }
        });
    thread.shutdown();
  }

  private boolean begin(Supplier<DesktopCapturer> kind) {
    portal = usesPortal ? new PortalLoop() : null;
    DesktopCapturer made = kind.get();
    capturer = made;
    made.selectSource(source);
    made.setFocusSelectedSource(false);
    // An exception out of this callback would abort the process, so it only keeps the frame.
    made.start((result, frame) -> delivered = frame);
    return true;
  }

  private Optional<Frame> capture() throws Exception {
    DesktopCapturer started = Objects.requireNonNull(capturer);
    if (portal != null) {
      portal.dispatch();
    }
    started.captureFrame();
    VideoFrame frame = delivered;
    delivered = null;
    if (frame == null) {
      // A closed window gives no callback at all, and leaves the list.
      if (++misses % MISSES_UNTIL_GONE == 0
          && !usesPortal
          && started.getDesktopSources().stream().noneMatch(listed -> listed.id == source.id)) {
        throw new CaptureException("The shared window or screen is gone; pick another source.");
      }
      if (misses >= MISSES_UNTIL_GONE && portal != null && portal.refusals.heard()) {
        throw new CaptureException(
            "Sharing was refused or stopped in the system's dialog; pick the source again.");
      }
      return misses < MISSES_UNTIL_GONE ? Optional.ofNullable(latest) : Optional.empty();
    }
    misses = 0;
    if (portal != null) {
      portal.refusals.forget();
    }
    try {
      boolean tiny = Math.min(frame.buffer.getWidth(), frame.buffer.getHeight()) < LEAST_SIDE;
      latest = tiny ? null : frames.convert(frame.buffer);
      return Optional.ofNullable(latest);
    } finally {
      frame.release();
    }
  }

  private <T> T onThread(Callable<T> work) throws CaptureException {
    try {
      return thread.submit(work).get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof CaptureException known
          ? known
          : new CaptureException(
              "Capture failed (" + e.getCause() + "); pick the source again.", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CaptureException("Capture was interrupted; pick the source again.", e);
    }
  }
}
