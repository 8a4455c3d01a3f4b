package org.casement.platform;

import org.casement.capture.CaptureException;
import org.casement.capture.Sound;

/**
 * Records what the computer is playing, where the built-in {@link Sound} cannot. Register one as an
 * OSGi service.
 */
public interface SystemAudio extends PlatformService {
  /** Like {@link Sound#record} for {@link Sound#SYSTEM_AUDIO}. The caller closes the result. */
  Sound.Input record() throws CaptureException;
}
