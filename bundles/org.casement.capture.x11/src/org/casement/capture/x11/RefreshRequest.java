package org.casement.capture.x11;

import java.util.concurrent.atomic.AtomicBoolean;
import org.casement.capture.CaptureListener;

/**
 * A request that the next grab locate its target anew and read all of it. Any thread may run it.
 */
final class Recheck implements Runnable {
  private final AtomicBoolean due = new AtomicBoolean(true);
  private final CaptureListener listener;

  Recheck(CaptureListener listener) {
    this.listener = listener;
  }

  @Override
  public void run() {
    due.set(true);
    listener.changed();
  }

  /** Whether one was requested since the last call. */
  boolean take() {
    return due.getAndSet(false);
  }
}
