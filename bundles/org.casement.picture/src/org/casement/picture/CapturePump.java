package org.casement.picture;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.picture.SourceListener.Sight;
import org.jspecify.annotations.Nullable;

/**
 * Grabs from one source when it announces a change. Each source has a thread of its own, so one
 * that hangs holds up nothing else. Give the pump to the provider, then to {@link Broadcast#show}.
 */
public final class CapturePump implements CaptureListener {
  private volatile @Nullable Thread thread;
  private volatile @Nullable Broadcast broadcast;
  private volatile @Nullable Cursor cursor;
  private volatile boolean changed = true;
  private volatile boolean stopped;
  private @Nullable Sight sight;
  private Optional<String> reason = Optional.empty();
  private int litPixel;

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
    var started = new Thread(() -> run(capture, target, listener), "casement-capture");
    started.setDaemon(true);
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
          pacer.took(now, interval);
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
    Sight seen = frame.map(f -> isBlack(f) ? Sight.ALL_BLACK : Sight.PICTURE).orElse(Sight.NOTHING);
    Optional<String> why = frame.isPresent() ? Optional.empty() : capture.whyNoPicture();
    if (seen != sight || !why.equals(reason)) {
      sight = seen;
      reason = why;
      listener.sightChanged(seen, why);
    }
  }

  /** Starts at the pixel that was lit last time, which nearly always still is. */
  private boolean isBlack(Frame frame) {
    int count = frame.width() * frame.height();
    for (int i = 0, at = litPixel % count; i < count; i++, at = at + 1 == count ? 0 : at + 1) {
      if ((frame.pixels()[at] & 0xfcfcfc) != 0) {
        litPixel = at;
        return false;
      }
    }
    return true;
  }
}
