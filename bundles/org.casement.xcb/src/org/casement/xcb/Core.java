package org.casement.xcb;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;

/**
 * Binds the XCB functions of the core X11 protocol. XCB, unlike Xlib, returns errors to the caller
 * and keeps no global handler, so a vanished window or server cannot end the process or disturb
 * GTK.
 */
public final class Core {
  static {
    XConnection.bind(Core.class, "libxcb.so.1");
  }

  public static native Pointer xcb_connect(String display, IntByReference screen);

  public static native int xcb_connection_has_error(Pointer c);

  public static native void xcb_disconnect(Pointer c);

  public static native Pointer xcb_get_setup(Pointer c);

  public static native int xcb_get_file_descriptor(Pointer c);

  public static native int xcb_generate_id(Pointer c);

  public static native int xcb_flush(Pointer c);

  public static native Pointer xcb_poll_for_event(Pointer c);

  public static native Pointer xcb_wait_for_reply(Pointer c, int request, PointerByReference error);

  public static native Pointer xcb_request_check(Pointer c, int request);

  public static native int xcb_query_extension(Pointer c, int length, String name);

  public static native int xcb_intern_atom(Pointer c, int onlyIfExists, int length, String name);

  public static native int xcb_get_property(
      Pointer c, int delete, int window, int property, int type, int offset, int length);

  public static native int xcb_change_property(
      Pointer c, int mode, int window, int property, int type, int format, int length, byte[] data);

  public static native int xcb_get_atom_name(Pointer c, int atom);

  public static native int xcb_get_geometry(Pointer c, int drawable);

  public static native int xcb_get_window_attributes(Pointer c, int window);

  public static native int xcb_change_window_attributes(
      Pointer c, int window, int mask, int[] values);

  public static native int xcb_query_tree(Pointer c, int window);

  public static native int xcb_query_pointer(Pointer c, int window);

  public static native int xcb_get_image(
      Pointer c, int format, int drawable, int x, int y, int width, int height, int planes);

  public static native int xcb_clear_area(
      Pointer c, int exposures, int window, int x, int y, int width, int height);

  public static native int xcb_free_pixmap(Pointer c, int pixmap);

  public static native int xcb_get_input_focus(Pointer c);

  public static native int xcb_set_input_focus(Pointer c, int revertTo, int window, int time);

  public static native int xcb_translate_coordinates(Pointer c, int from, int to, int x, int y);

  public static native int xcb_create_window(
      Pointer c,
      int depth,
      int window,
      int parent,
      int x,
      int y,
      int width,
      int height,
      int border,
      int kind,
      int visual,
      int mask,
      int[] values);

  public static native int xcb_configure_window(Pointer c, int window, int mask, int[] values);

  public static native int xcb_map_window(Pointer c, int window);

  public static native int xcb_unmap_window(Pointer c, int window);

  public static native int xcb_create_pixmap(
      Pointer c, int depth, int pixmap, int drawable, int width, int height);

  public static native int xcb_create_gc(Pointer c, int gc, int drawable, int mask, int[] values);

  public static native int xcb_change_gc(Pointer c, int gc, int mask, int[] values);

  public static native int xcb_free_gc(Pointer c, int gc);

  public static native int xcb_poly_line(
      Pointer c, int mode, int drawable, int gc, int count, short[] points);

  public static native int xcb_poly_fill_rectangle(
      Pointer c, int drawable, int gc, int count, short[] rects);

  public static native int xcb_image_text_16(
      Pointer c, int length, int drawable, int gc, int x, int y, byte[] text);

  public static native int xcb_open_font_checked(Pointer c, int font, int length, String name);

  public static native int xcb_query_font(Pointer c, int font);

  public static native int xcb_send_event(
      Pointer c, int propagate, int window, int mask, int[] event);

  public static native int xcb_grab_server(Pointer c);

  public static native int xcb_ungrab_server(Pointer c);

  public static native int xcb_grab_key(
      Pointer c,
      int ownerEvents,
      int window,
      int modifiers,
      int key,
      int pointerMode,
      int keyboardMode);

  public static native int xcb_ungrab_key(Pointer c, int key, int window, int modifiers);

  public static native int xcb_ungrab_keyboard(Pointer c, int time);

  public static native int xcb_alloc_color(Pointer c, int colormap, int red, int green, int blue);

  public static native int xcb_get_pointer_mapping(Pointer c);

  public static native int xcb_query_keymap(Pointer c);

  public static native int xcb_get_keyboard_mapping(Pointer c, int first, int count);

  public static native int xcb_change_keyboard_mapping(
      Pointer c, int count, int first, int width, int[] keysyms);

  public static native int xcb_get_keyboard_control(Pointer c);

  public static native int xcb_change_keyboard_control(Pointer c, int mask, int[] values);

  public static native int xcb_destroy_window(Pointer c, int window);

  public static native int xcb_delete_property(Pointer c, int window, int property);

  public static native int xcb_get_selection_owner(Pointer c, int selection);

  public static native int xcb_set_selection_owner(Pointer c, int owner, int selection, int time);

  public static native int xcb_convert_selection(
      Pointer c, int requestor, int selection, int target, int property, int time);

  private Core() {}
}
