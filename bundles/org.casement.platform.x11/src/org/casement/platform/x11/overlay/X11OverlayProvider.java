package org.casement.platform.x11.overlay;

import org.casement.capture.CaptureException;
import org.casement.platform.Overlay;
import org.casement.platform.OverlayProvider;
import org.casement.platform.x11.X11Service;
import org.casement.xcb.Shape;
import org.casement.xcb.XConnection;
import org.osgi.service.component.annotations.Component;

/** Draws marks and banners on the X11 desktop. */
@Component(service = OverlayProvider.class)
public final class X11OverlayProvider extends X11Service implements OverlayProvider {
  public X11OverlayProvider() {
    super("Drawing on the desktop");
  }

  @Override
  public Overlay open() throws CaptureException {
    return connect(X11Overlay::new);
  }

  @Override
  protected void requireExtensions(XConnection x) throws CaptureException {
    x.requireExtension("SHAPE");
    // Any request loads the library.
    x.reply(Shape.xcb_shape_query_extents(x.handle, x.root));
  }
}
