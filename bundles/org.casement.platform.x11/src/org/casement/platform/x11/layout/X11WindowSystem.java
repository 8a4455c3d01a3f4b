package org.casement.platform.x11.layout;

import org.casement.capture.CaptureException;
import org.casement.platform.WindowLayout;
import org.casement.platform.WindowSystem;
import org.casement.platform.x11.X11Service;
import org.casement.xcb.XConnection;
import org.osgi.service.component.annotations.Component;

/** Tells masks and marks where the X11 desktop's windows are. */
@Component(service = WindowSystem.class)
public final class X11WindowSystem extends X11Service implements WindowSystem {
  public X11WindowSystem() {
    super("Following windows");
  }

  @Override
  public WindowLayout open() throws CaptureException {
    return connect(X11WindowLayout::new);
  }

  /** The core protocol is enough. */
  @Override
  protected void requireExtensions(XConnection x) {}
}
