package org.casement.capture.x11;

import java.util.concurrent.atomic.AtomicBoolean;
import org.casement.capture.CaptureListener;

/**
 * Asks the next grab to locate its target again and read all of its pixels. Any thread may run it.
 */
final class RefreshRequest implements Runnable {
  private final AtomicBoolean due = new AtomicBoolean(true);
  private final CaptureListener listener;

  RefreshRequest(CaptureListener listener) {
    this.listener = listener;
  }

  @Override
  public void run() {
    due.set(true);
    listener.changed();
  }

  /** Returns whether a refresh was requested since the last call. */
  boolean take() {
    return due.getAndSet(false);
  }
}
