package org.casement.platform.x11.input;

import org.casement.capture.CaptureException;
import org.casement.capture.Secrets;
import org.casement.platform.InputInjector;
import org.casement.platform.InputProvider;
import org.casement.platform.InputTarget;
import org.casement.platform.x11.X11Service;
import org.casement.platform.x11.clipboard.X11Clipboard;
import org.casement.xcb.XConnection;
import org.osgi.service.component.annotations.Component;

/** Offers remote control of every picture that has a place on the X11 desktop. */
@Component(service = InputProvider.class)
public final class X11InputProvider extends X11Service implements InputProvider {
  public X11InputProvider() {
    super("Remote control");
  }

  @Override
  public boolean recognises(InputTarget target) {
    return target.place().isPresent();
  }

  @Override
  public InputInjector open(InputTarget target, Secrets secrets) throws CaptureException {
    return connect(
        x ->
            new X11InputInjector(
                x, target.place().orElseThrow(), secrets, () -> connect(X11Clipboard::open)));
  }

  @Override
  protected void requireExtensions(XConnection x) throws CaptureException {
    x.requireExtension("XTEST");
    x.reply(XTest.xcb_test_get_version(x.handle, 2, 1));
  }
}
