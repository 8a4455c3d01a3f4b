package org.casement.platform;

import org.casement.capture.CaptureException;

/**
 * Tells where windows and monitors are. Register one as an OSGi service, beside a capture provider
 * whose captures have a {@link org.casement.capture.Place}.
 */
public interface WindowSystem extends PlatformService {
  /** Connects to the desktop. The caller closes the result. */
  WindowLayout open() throws CaptureException;
}
