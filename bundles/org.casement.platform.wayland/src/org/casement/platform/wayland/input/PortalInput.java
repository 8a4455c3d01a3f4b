package org.casement.platform.wayland.input;

import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.capture.Secrets;
import org.casement.platform.InputInjector;
import org.casement.platform.InputProvider;
import org.casement.platform.InputTarget;
import org.casement.platform.wayland.capture.Casts;
import org.casement.platform.wayland.capture.SharedMonitor;
import org.casement.platform.wayland.portal.Portal;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Offers control of monitors and regions. It offers none of a single window, because Wayland tells
 * neither what covers it nor which window has the focus.
 */
@Component
public final class PortalInput implements InputProvider {
  private final Casts casts;

  @Activate
  public PortalInput(@Reference Casts casts) {
    this.casts = casts;
  }

  @Override
  public boolean appliesHere() {
    return Portal.isWayland();
  }

  @Override
  public Optional<String> whyUnavailable() {
    try {
      requireControl();
      return Optional.empty();
    } catch (CaptureException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  @Override
  public boolean recognises(InputTarget target) {
    return target.handle().flatMap(casts::monitorOf).isPresent();
  }

  /** Secrets have no places under Wayland. Those that Casement shows are in its own windows. */
  @Override
  public InputInjector open(InputTarget target, Secrets secrets) throws CaptureException {
    requireControl();
    SharedMonitor monitor =
        target
            .handle()
            .flatMap(casts::monitorOf)
            .filter(found -> !found.pixels().isEmpty())
            .orElseThrow(
                () ->
                    new CaptureException(
                        "There is no picture to control yet; answer the desktop's dialog first."));
    return PortalInjector.start(casts.portal(), monitor);
  }

  private void requireControl() throws CaptureException {
    Portal portal = casts.portal();
    if (!portal.offersControl()) {
      throw new CaptureException(
          "This desktop's portal has no RemoteDesktop interface, so guests cannot control it; GNOME's and KDE's have one.");
    }
    if (!portal.reportsPointer()) {
      throw new CaptureException(
          "This desktop's portal does not report the pointer, so a guest's control could not be kept to the shared screen.");
    }
  }
}
