package org.casement.xcb;

import com.sun.jna.Pointer;

/** Binds the XCB functions of the RandR extension. */
final class Randr {
  static {
    XConnection.bind(Randr.class, "libxcb-randr.so.0");
  }

  private Randr() {}

  static native int xcb_randr_query_version(Pointer c, int major, int minor);

  static native int xcb_randr_select_input(Pointer c, int window, int mask);

  static native int xcb_randr_get_monitors(Pointer c, int window, int activeOnly);

  static native int xcb_randr_get_output_property(
      Pointer c,
      int output,
      int property,
      int type,
      int offset,
      int length,
      int delete,
      int pending);
}
