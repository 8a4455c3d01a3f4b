package org.casement.platform;

import org.casement.capture.CaptureException;

/** Draws on the presenter's desktop, over other programs. Register one as an OSGi service. */
public interface OverlayProvider extends PlatformService {
  /** Creates an empty overlay. The caller closes the result. */
  Overlay open() throws CaptureException;
}
