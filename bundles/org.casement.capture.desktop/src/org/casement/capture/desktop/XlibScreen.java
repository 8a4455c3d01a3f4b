package org.casement.capture.desktop;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import org.casement.capture.CaptureException;

/** Checks the X11 screen before WebRTC captures it. */
final class XlibScreen {
  private XlibScreen() {}

  /** WebRTC takes a screen with a palette, and gives black frames with no error. */
  static void refusePalette() throws CaptureException {
    if (hasPalette()) {
      throw new CaptureException(
          "The display has too few colours to be shared; set it to 24-bit colour.");
    }
  }

  private static boolean hasPalette() {
    try {
      var xlib = NativeLibrary.getInstance("libX11.so.6");
      Pointer display = xlib.getFunction("XOpenDisplay").invokePointer(new Object[] {null});
      if (display == null) {
        return false;
      }
      int screen = xlib.getFunction("XDefaultScreen").invokeInt(new Object[] {display});
      int depth = xlib.getFunction("XDefaultDepth").invokeInt(new Object[] {display, screen});
      xlib.getFunction("XCloseDisplay").invokeInt(new Object[] {display});
      return depth <= 8;
    } catch (LinkageError e) {
      // Capture itself does not need JNA.
      return false;
    }
  }
}
