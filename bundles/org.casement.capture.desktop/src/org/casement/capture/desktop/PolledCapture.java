package org.casement.capture.desktop;

import com.sun.jna.Platform;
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
import org.casement.concurrent.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Captures a screen or window with a WebRTC capturer. The capturer reports no damage, so a change
 * is announced 30 times a second. It must be created, used and disposed of on one thread.
 */
final class PolledCapture implements Capture {
  private static final long POLL_MILLIS = 33;

  /** A minimised window gives a frame of one pixel. */
  private static final int MIN_SIDE = 16;

  private static final int MISSES_UNTIL_GONE = 15;
  private static final long WINDOW_CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Threads.factory("casement-desktop"));
  private final SourceInfo info;
  private final DesktopSource source;
  private final boolean usesPortal;
  private @Nullable DesktopCapturer capturer;
  private @Nullable PortalLoop portal;
  private @Nullable VideoFrame delivered;
  private @Nullable Frame latest;
  private final RgbFrames frames = new RgbFrames();
  private int misses;
  private long capturedAt = System.nanoTime();
  private boolean gone;
  private volatile boolean unplugged;

  private PolledCapture(SourceInfo info, DesktopSource source, boolean usesPortal) {
    this.info = info;
    this.source = source;
    this.usesPortal = usesPortal;
  }

  /**
   * Starts capturing. Unless {@code silent}, frames come only once the user has answered the
   * system's dialog.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The polling ends with the thread.
  static Capture start(
      SourceInfo info,
      DesktopSource source,
      Supplier<DesktopCapturer> newCapturer,
      CaptureListener listener,
      boolean silent)
      throws CaptureException {
    var capture = new PolledCapture(info, source, !silent);
    try {
      capture.onThread(() -> capture.begin(newCapturer));
    } catch (CaptureException e) {
      capture.close();
      throw e;
    }
    capture.thread.scheduleAtFixedRate(
        () -> capture.poll(listener), 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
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
  public Optional<String> whyNoPicture() {
    return Optional.of(
            "The shared monitor (%s) is off or unplugged, so guests see nothing; bring it back, or pick another source."
                .formatted(info.identity()))
        .filter(any -> unplugged);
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

  private boolean begin(Supplier<DesktopCapturer> newCapturer) {
    portal = usesPortal ? new PortalLoop() : null;
    DesktopCapturer created = newCapturer.get();
    capturer = created;
    created.selectSource(source);
    created.setFocusSelectedSource(false);
    // An exception out of this callback would abort the process, so it only keeps the frame.
    created.start((result, frame) -> delivered = frame);
    return true;
  }

  /**
   * Announces a change. It also checks a window that is not being grabbed, as during a pause,
   * because a closed window's id can be reused by another.
   */
  private void poll(CaptureListener listener) {
    if (!usesPortal
        && !gone
        && info.scheme().equals("window")
        && System.nanoTime() - capturedAt > WINDOW_CHECK_NANOS) {
      Optional.ofNullable(nextFrame()).ifPresent(VideoFrame::release);
    }
    listener.changed();
  }

  private @Nullable VideoFrame nextFrame() {
    DesktopCapturer started = Objects.requireNonNull(capturer);
    if (portal != null) {
      portal.dispatch();
    }
    started.captureFrame();
    VideoFrame frame = delivered;
    delivered = null;
    capturedAt = System.nanoTime();
    // A closed window gives no callback at all, and leaves the list.
    if (frame == null && misses++ % MISSES_UNTIL_GONE == 0 && !usesPortal) {
      gone = !isListed();
    }
    misses = frame == null ? misses : 0;
    return frame;
  }

  private boolean isListed() {
    return Objects.requireNonNull(capturer).getDesktopSources().stream()
        .anyMatch(listed -> listed.id == source.id);
  }

  private Optional<Frame> capture() throws Exception {
    // webrtc-java ends the process if it is asked for a frame of an X11 monitor that is off.
    unplugged = Platform.isLinux() && !usesPortal && info.scheme().equals("screen") && !isListed();
    if (unplugged) {
      latest = null;
      return Optional.empty();
    }
    VideoFrame frame = gone ? null : nextFrame();
    if (gone) {
      throw new CaptureException("The shared window or screen is gone; pick another source.");
    }
    if (frame == null) {
      if (misses >= MISSES_UNTIL_GONE && portal != null && portal.cancellation.received()) {
        throw new CaptureException(
            "Sharing was refused or stopped in the system's dialog; pick the source again.");
      }
      return misses < MISSES_UNTIL_GONE ? Optional.ofNullable(latest) : Optional.empty();
    }
    if (portal != null) {
      portal.cancellation.reset();
    }
    try {
      boolean tiny = Math.min(frame.buffer.getWidth(), frame.buffer.getHeight()) < MIN_SIDE;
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
