package org.casement.capture.desktop;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps an X11 error in WebRTC's capturers from ending the process, as Xlib's default handler
 * would. Any window that closes while the capturers list windows causes such an error.
 */
final class XlibErrors {
  private static final Logger LOG = LoggerFactory.getLogger(XlibErrors.class);

  private static boolean ignored;

  private XlibErrors() {}

  /**
   * Replaces the default handler, so that a failed request only returns its failure. Call it before
   * the first capturer is created. GTK's handler is left in place, since it ignores the errors of
   * other connections too.
   */
  static synchronized void ignore() {
    if (!ignored) {
      ignored = true;
      try {
        replaceDefaultHandler();
      } catch (LinkageError e) {
        LOG.warn("A window that closes may end Casement, as JNA cannot be used: {}", e.toString());
      }
    }
  }

  private static void replaceDefaultHandler() {
    var xlib = NativeLibrary.getInstance("libX11.so.6");
    Pointer current = xlib.getGlobalVariableAddress("_XErrorFunction").getPointer(0);
    if (current == null || current.equals(xlib.getFunction("_XDefaultError"))) {
      // Any harmless C function will do. A Java callback would become invalid when this bundle
      // stops.
      Function harmless = NativeLibrary.getInstance("libc.so.6").getFunction("getpid");
      xlib.getFunction("XSetErrorHandler").invokePointer(new Object[] {harmless});
    }
  }
}
