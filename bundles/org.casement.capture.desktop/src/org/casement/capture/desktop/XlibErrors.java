package org.casement.capture.desktop;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import org.slf4j.LoggerFactory;

/**
 * Keeps an X11 error in WebRTC's capturers from ending the process, as Xlib's default handler would
 * have it. Any window that closes while they list the windows causes one.
 */
final class XlibErrors {
  private static boolean ignored;

  private XlibErrors() {}

  /**
   * Call it before the first capturer is made. A request that fails then only returns its failure.
   * GTK's handler is left in place, since it ignores the errors of other connections too.
   */
  static synchronized void ignore() {
    if (!ignored) {
      ignored = true;
      try {
        replaceDefaultHandler();
      } catch (LinkageError e) {
        LoggerFactory.getLogger(XlibErrors.class)
            .warn("A window that closes may end Casement, as JNA cannot be used: {}", e.toString());
      }
    }
  }

  private static void replaceDefaultHandler() {
    var xlib = NativeLibrary.getInstance("libX11.so.6");
    Pointer current = xlib.getGlobalVariableAddress("_XErrorFunction").getPointer(0);
    if (current == null || current.equals(xlib.getFunction("_XDefaultError"))) {
      // Any C function that does nothing serves. A Java callback would not outlive this bundle.
      Function harmless = NativeLibrary.getInstance("libc.so.6").getFunction("getpid");
      xlib.getFunction("XSetErrorHandler").invokePointer(new Object[] {harmless});
    }
  }
}
