package org.casement.control;

import java.util.List;
import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.capture.Secrets;
import org.casement.platform.Input;
import org.casement.platform.InputInjector;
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
  private static final int LONGEST_NAME = 30;

  /** One guest's use of the mouse and keyboard, with the banner that tells the presenter. */
  record Active(InputInjector injector, Optional<ControlBanner> banner, String guest) {
    String notice() {
      return "%s has control. %s takes it back."
          .formatted(
              guest.substring(0, Math.min(LONGEST_NAME, guest.length())), injector.revokeGesture());
    }

    /** See {@link InputInjector#perform}. */
    boolean perform(Input input, InputTarget target) {
      return InputPolicy.allowed(input, injector.isConfined(target))
          .map(allowed -> injector.perform(allowed, target))
          .orElse(true);
    }

    void showBanner(InputTarget target) {
      banner.ifPresent(shown -> target.place().ifPresent(place -> shown.show(notice(), place)));
    }

    void close() {
      injector.close();
      banner.ifPresent(ControlBanner::close);
    }
  }

  Optional<InputProvider> providerOf(InputTarget target) {
    return PlatformService.select(inputs.stream().filter(each -> each.recognises(target)).toList());
  }

  Active open(InputProvider provider, InputTarget target, String guest) throws CaptureException {
    InputInjector injector = provider.open(target, secrets);
    try {
      return new Active(
          injector,
          ControlBanner.open(PlatformService.select(overlays), PlatformService.select(windows)),
          guest);
    } catch (CaptureException | RuntimeException e) {
      injector.close();
      throw e;
    }
  }
}
