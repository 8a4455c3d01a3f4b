package org.casement.platform;

import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;

/** Extends the desktop with monitors that only a guest sees. Register one as an OSGi service. */
public interface VirtualMonitors extends PlatformService {
  /**
   * Adds a monitor of this size in pixels, and returns its capture. Closing the capture removes the
   * monitor. Like {@link org.casement.capture.CaptureProvider#open}, it may block for twenty
   * seconds.
   */
  Capture open(int width, int height, CaptureListener listener) throws CaptureException;
}
