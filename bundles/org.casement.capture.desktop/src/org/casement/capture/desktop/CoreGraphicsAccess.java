package org.casement.capture.desktop;

import com.sun.jna.Function;

/** The screen-recording permission, as CoreGraphics has it since macOS 10.15. */
final class CoreGraphicsAccess implements ScreenPermission.Access {
  private static final String LIBRARY =
      "/System/Library/Frameworks/CoreGraphics.framework/CoreGraphics";

  @Override
  public boolean isGranted() {
    return call("CGPreflightScreenCaptureAccess");
  }

  @Override
  public void request() {
    call("CGRequestScreenCaptureAccess");
  }

  /** C's bool is one byte, and the rest of the register may hold anything. */
  private static boolean call(String function) {
    return (byte) Function.getFunction(LIBRARY, function).invoke(Byte.class, new Object[0]) != 0;
  }
}
