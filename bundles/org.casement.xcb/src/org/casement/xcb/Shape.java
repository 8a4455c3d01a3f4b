package org.casement.xcb;

import com.sun.jna.Pointer;

/** Binds the XCB functions of the SHAPE extension. */
public final class Shape {
  static {
    XConnection.bind(Shape.class, "libxcb-shape.so.0");
  }

  private Shape() {}

  public static native int xcb_shape_query_extents(Pointer c, int window);

  public static native int xcb_shape_get_rectangles(Pointer c, int window, int kind);

  public static native int xcb_shape_mask(
      Pointer c, int operation, int kind, int window, int x, int y, int bitmap);

  public static native int xcb_shape_rectangles(
      Pointer c,
      int operation,
      int kind,
      int ordering,
      int window,
      int x,
      int y,
      int count,
      long rects);
}
