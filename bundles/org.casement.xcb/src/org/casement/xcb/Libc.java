package org.casement.xcb;

import com.sun.jna.Pointer;

/** Binds the C library functions that {@link XConnection} needs. */
final class Libc {
  static {
    XConnection.bind(Libc.class, "libc.so.6");
  }

  private Libc() {}

  static native void free(Pointer memory);

  static native int poll(int[] descriptorAndEvents, long count, int timeoutMillis);
}
