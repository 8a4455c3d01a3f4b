package org.casement.platform.wayland.capture;

import java.util.Optional;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.platform.VirtualMonitors;
import org.casement.platform.wayland.portal.Portal;
import org.casement.platform.wayland.portal.SourceType;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The portal's virtual monitors, which take the size that their stream asks for. */
@Component
public final class PortalMonitors implements VirtualMonitors {
  private final Casts casts;

  @Activate
  public PortalMonitors(@Reference Casts casts) {
    this.casts = casts;
  }

  @Override
  public boolean appliesHere() {
    return Portal.isWayland();
  }

  @Override
  public Optional<String> whyUnavailable() {
    try {
      casts.require(SourceType.VIRTUAL);
      return Optional.empty();
    } catch (CaptureException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  @Override
  public Capture open(int width, int height, CaptureListener listener) throws CaptureException {
    return casts.open(Request.virtual(width, height), listener);
  }
}
