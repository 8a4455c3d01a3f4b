package org.casement.platform.x11;

import com.sun.jna.Pointer;
import org.casement.capture.CaptureException;
import org.casement.platform.IdleInhibitor;
import org.casement.xcb.XConnection;
import org.osgi.service.component.annotations.Component;

/**
 * Suspends the X server's screen saver and its power saving. The server resumes both when the
 * connection closes, so not even a crash leaves them off.
 */
@Component(service = IdleInhibitor.class)
public final class X11IdleInhibitor extends X11Service implements IdleInhibitor {
  public X11IdleInhibitor() {
    super("Holding off the screen saver");
  }

  @Override
  public Inhibition inhibit() throws CaptureException {
    return connect(
        x -> {
          ScreenSaver.xcb_screensaver_suspend(x.handle, 1);
          x.sync();
          return x::close;
        });
  }

  @Override
  protected void requireExtensions(XConnection x) throws CaptureException {
    x.requireExtension("MIT-SCREEN-SAVER");
    x.reply(ScreenSaver.xcb_screensaver_query_version(x.handle, 1, 1));
  }

  private static final class ScreenSaver {
    static {
      XConnection.bind(ScreenSaver.class, "libxcb-screensaver.so.0");
    }

    static native int xcb_screensaver_query_version(Pointer c, int major, int minor);

    static native int xcb_screensaver_suspend(Pointer c, int suspend);
  }
}
