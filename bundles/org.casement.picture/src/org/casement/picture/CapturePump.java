package org.casement.picture;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.concurrent.Threads;
import org.casement.picture.SourceListener.Status;
import org.jspecify.annotations.Nullable;

/**
 * Grabs a frame from one source whenever the source announces a change. Each source has its own
 * thread, so one that hangs blocks nothing else. Pass the pump to the capture provider as its
 * listener, and then to {@link Broadcast#show}.
 */
public final class CapturePump implements CaptureListener {
  private volatile @Nullable Thread thread;
  private volatile @Nullable Broadcast broadcast;
  private volatile @Nullable Cursor cursor;
  private volatile boolean changed = true;
  private volatile boolean stopped;
  private @Nullable Status status;
  private Optional<String> reason = Optional.empty();
  private int lastNonBlackPixel;

  @Override
  public void changed() {
    changed = true;
    LockSupport.unpark(thread);
  }

  @Override
  public void cursorChanged(@Nullable Cursor moved) {
    cursor = moved;
    Broadcast target = broadcast;
    if (target != null) {
      target.cursorMoved();
    }
  }

  @Nullable Cursor cursor() {
    return cursor;
  }

  void start(Capture capture, Broadcast target, SourceListener listener) {
    broadcast = target;
    Thread started = Threads.create("casement-capture", () -> run(capture, target, listener));
    thread = started;
    started.start();
  }

  void stop() {
    stopped = true;
    LockSupport.unpark(thread);
  }

  private void run(Capture capture, Broadcast target, SourceListener listener) {
    try (capture) {
      boolean exact = capture.info().exact();
      var pacer = new Pacer(System.nanoTime());
      while (!stopped) {
        long interval = target.frameIntervalNanos();
        long now = System.nanoTime();
        long wait = pacer.remaining(now, interval);
        if (!changed || target.isPaused()) {
          LockSupport.park(this);
        } else if (wait > 0) {
          LockSupport.parkNanos(this, wait);
        } else {
          changed = false;
          pacer.grabbed(now, interval);
          grab(capture, exact, target, listener);
        }
      }
    } catch (CaptureException e) {
      listener.ended(String.valueOf(e.getMessage()));
    } catch (RuntimeException | Error e) {
      listener.ended("The source failed (" + e + "); pick it again, or pick another.");
    }
  }

  private void grab(Capture capture, boolean exact, Broadcast target, SourceListener listener)
      throws CaptureException {
    long epoch = target.epoch();
    Optional<Frame> frame = capture.grab();
    target.accept(this, epoch, frame.orElse(null), exact);
    Status seen =
        frame.map(f -> isBlack(f) ? Status.ALL_BLACK : Status.PICTURE).orElse(Status.NOTHING);
    Optional<String> why = frame.isPresent() ? Optional.empty() : capture.whyNoPicture();
    if (seen != status || !why.equals(reason)) {
      status = seen;
      reason = why;
      listener.statusChanged(seen, why);
    }
  }

  /**
   * The search starts at the last pixel found not to be black, which nearly always ends it at once.
   */
  private boolean isBlack(Frame frame) {
    int count = frame.width() * frame.height();
    for (int i = 0, at = lastNonBlackPixel % count;
        i < count;
        i++, at = at + 1 == count ? 0 : at + 1) {
      if ((frame.pixels()[at] & 0xfcfcfc) != 0) {
        lastNonBlackPixel = at;
        return false;
      }
    }
    return true;
  }
}
