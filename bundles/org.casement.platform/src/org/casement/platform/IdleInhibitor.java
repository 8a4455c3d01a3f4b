package org.casement.platform;

import org.casement.capture.CaptureException;

/**
 * Keeps the screen saver from starting, and the display from sleeping. Register one as an OSGi
 * service. Casement uses all that apply, because a desktop may have several idle timers.
 */
public interface IdleInhibitor extends PlatformService {
  /** Lasts until it is closed, or the process ends. One thread opens and closes it. */
  interface Inhibition extends AutoCloseable {
    @Override
    void close();
  }

  /** Starts to keep the display awake. It may block for a few seconds. */
  Inhibition inhibit() throws CaptureException;
}
