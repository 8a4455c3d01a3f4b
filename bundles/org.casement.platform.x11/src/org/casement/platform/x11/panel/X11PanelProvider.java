package org.casement.platform.x11.panel;

import org.casement.capture.CaptureException;
import org.casement.platform.Panel;
import org.casement.platform.PanelProvider;
import org.casement.platform.x11.X11Service;
import org.casement.xcb.XConnection;
import org.osgi.service.component.annotations.Component;

/** Keeps a window that bypasses the window manager above those that do not. */
@Component(service = PanelProvider.class)
public final class X11PanelProvider extends X11Service implements PanelProvider {
  public X11PanelProvider() {
    super("The presenter's bar");
  }

  @Override
  public Panel open(long window, Runnable shortcutPressed) throws CaptureException {
    return connect(x -> new X11Panel(x, (int) window, shortcutPressed));
  }

  @Override
  protected void requireExtensions(XConnection x) {}
}
