package org.casement.control;

import java.util.List;
import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.capture.Secrets;
import org.casement.platform.InputProvider;
import org.casement.platform.InputTarget;
import org.casement.platform.OverlayProvider;
import org.casement.platform.PlatformService;
import org.casement.platform.WindowSystem;

/** Connects remote control to the platform's services. */
record DesktopControl(
    List<InputProvider> inputs,
    List<OverlayProvider> overlays,
    List<WindowSystem> windows,
    Secrets secrets) {
  Optional<InputProvider> providerOf(InputTarget target) {
    return PlatformService.select(inputs.stream().filter(each -> each.recognises(target)).toList());
  }

  /** Returns empty on a desktop on which no program can draw. */
  Optional<ControlBanner> openBanner() throws CaptureException {
    return ControlBanner.open(PlatformService.select(overlays), PlatformService.select(windows));
  }
}
