package org.casement.platform.x11.input;

import com.sun.jna.Pointer;
import org.casement.xcb.XConnection;

/** Binds the XTEST extension, which generates input events as if they came from a real device. */
final class XTest {
  private static final int KEY_PRESS = 2;
  private static final int BUTTON_PRESS = 4;
  private static final int MOTION = 6;

  static {
    XConnection.bind(XTest.class, "libxcb-xtest.so.0");
  }

  private XTest() {}

  static void key(XConnection x, int keycode, boolean down) {
    xcb_test_fake_input(x.handle, down ? KEY_PRESS : KEY_PRESS + 1, keycode, 0, 0, 0, 0, 0);
  }

  /** The server handles none of this connection's later requests until the time is up. */
  static void pressAfter(XConnection x, int keycode, int millis) {
    xcb_test_fake_input(x.handle, KEY_PRESS, keycode, millis, 0, 0, 0, 0);
  }

  static void button(XConnection x, int button, boolean down) {
    xcb_test_fake_input(x.handle, down ? BUTTON_PRESS : BUTTON_PRESS + 1, button, 0, 0, 0, 0, 0);
  }

  static void move(XConnection x, int left, int top) {
    xcb_test_fake_input(x.handle, MOTION, 0, 0, x.root, left, top, 0);
  }

  static native int xcb_test_get_version(Pointer c, int major, int minor);

  private static native int xcb_test_fake_input(
      Pointer c, int type, int detail, int time, int root, int x, int y, int device);
}
