package org.casement.platform.windows.overlay;

import org.casement.capture.CaptureException;
import org.casement.platform.Overlay;
import org.casement.platform.OverlayProvider;
import org.casement.platform.windows.WindowsService;
import org.osgi.service.component.annotations.Component;

/** Draws on the desktop of Windows. */
@Component(service = OverlayProvider.class)
public final class WindowsOverlayProvider extends WindowsService implements OverlayProvider {
  @Override
  public Overlay open() throws CaptureException {
    return new LayeredWindow();
  }
}
