package org.casement.platform.wayland.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.SourceInfo;
import org.casement.platform.wayland.portal.Portal;
import org.casement.platform.wayland.portal.SourceType;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Provides a screen, a window and regions. Each stands for what the user then picks. */
@Component(property = {"service.ranking:Integer=20", "casement.desktop=wayland"})
public final class PortalProvider implements CaptureProvider {
  private final Casts casts;

  @Activate
  public PortalProvider(@Reference Casts casts) {
    this.casts = casts;
  }

  /** Has none under X11, where the user must be told of that provider's failures and not ours. */
  @Override
  public Set<String> schemes() {
    return Portal.isWayland() ? Set.of("screen", "window", "program", "region") : Set.of();
  }

  @Override
  public List<SourceInfo> sources() throws CaptureException {
    Portal portal = casts.portal();
    List<SourceInfo> sources = new ArrayList<>();
    if (portal.offers(SourceType.MONITOR)) {
      sources.add(Request.SCREEN);
    }
    if (portal.offers(SourceType.WINDOW)) {
      sources.add(Request.WINDOW);
    }
    return sources;
  }

  @Override
  public Capture open(String sourceId, CaptureListener listener) throws CaptureException {
    return casts.open(Request.parse(sourceId), listener);
  }

  @Override
  public boolean opensSilently() {
    return false;
  }
}
