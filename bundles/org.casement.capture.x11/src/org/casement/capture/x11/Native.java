package org.casement.capture.x11;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;

/**
 * The C functions in use. XCB, unlike Xlib, returns errors to the caller and keeps no global
 * handler, so a vanished window or server cannot end the process or disturb GTK. A request returns
 * its sequence number. Each library loads when its class is first used.
 */
final class Native {
  private Native() {}

  private static void bind(Class<?> functions, String library) {
    try {
      com.sun.jna.Native.register(functions, library);
    } catch (UnsatisfiedLinkError e) {
      throw new UnsatisfiedLinkError(library);
    }
  }

  static final class C {
    static {
      bind(C.class, "libc.so.6");
    }

    static native void free(Pointer memory);

    static native int poll(int[] descriptorAndEvents, long count, int timeoutMillis);

    static native int shmget(int key, long size, int flags);

    static native Pointer shmat(int id, long address, int flags);

    static native int shmdt(Pointer memory);

    static native int shmctl(int id, int command, long buffer);
  }

  static final class Core {
    static {
      bind(Core.class, "libxcb.so.1");
    }

    static native Pointer xcb_connect(String display, IntByReference screen);

    static native int xcb_connection_has_error(Pointer c);

    static native void xcb_disconnect(Pointer c);

    static native Pointer xcb_get_setup(Pointer c);

    static native int xcb_get_file_descriptor(Pointer c);

    static native int xcb_generate_id(Pointer c);

    static native int xcb_flush(Pointer c);

    static native Pointer xcb_poll_for_event(Pointer c);

    static native Pointer xcb_wait_for_reply(Pointer c, int request, PointerByReference error);

    static native Pointer xcb_request_check(Pointer c, int request);

    static native int xcb_query_extension(Pointer c, int length, String name);

    static native int xcb_intern_atom(Pointer c, int onlyIfExists, int length, String name);

    static native int xcb_get_property(
        Pointer c, int delete, int window, int property, int type, int offset, int length);

    static native int xcb_get_geometry(Pointer c, int drawable);

    static native int xcb_get_window_attributes(Pointer c, int window);

    static native int xcb_change_window_attributes(Pointer c, int window, int mask, int[] values);

    static native int xcb_query_tree(Pointer c, int window);

    static native int xcb_query_pointer(Pointer c, int window);

    static native int xcb_get_image(
        Pointer c, int format, int drawable, int x, int y, int width, int height, int planes);

    static native int xcb_free_pixmap(Pointer c, int pixmap);
  }

  static final class Shm {
    static {
      bind(Shm.class, "libxcb-shm.so.0");
    }

    static native int xcb_shm_attach_checked(Pointer c, int segment, int id, int readOnly);

    static native int xcb_shm_detach(Pointer c, int segment);

    static native int xcb_shm_get_image(
        Pointer c,
        int drawable,
        int x,
        int y,
        int width,
        int height,
        int planes,
        int format,
        int segment,
        int offset);
  }

  static final class Damage {
    static {
      bind(Damage.class, "libxcb-damage.so.0");
    }

    static native int xcb_damage_query_version(Pointer c, int major, int minor);

    static native int xcb_damage_create_checked(Pointer c, int damage, int drawable, int level);

    static native int xcb_damage_subtract(Pointer c, int damage, int repair, int parts);
  }

  static final class Fixes {
    static {
      bind(Fixes.class, "libxcb-xfixes.so.0");
    }

    static native int xcb_xfixes_query_version(Pointer c, int major, int minor);

    static native int xcb_xfixes_create_region(Pointer c, int region, int count, long rects);

    static native int xcb_xfixes_fetch_region(Pointer c, int region);

    static native int xcb_xfixes_select_cursor_input(Pointer c, int window, int mask);

    static native int xcb_xfixes_get_cursor_image(Pointer c);
  }

  static final class Composite {
    static {
      bind(Composite.class, "libxcb-composite.so.0");
    }

    static native int xcb_composite_query_version(Pointer c, int major, int minor);

    static native int xcb_composite_redirect_window_checked(Pointer c, int window, int update);

    static native int xcb_composite_name_window_pixmap(Pointer c, int window, int pixmap);
  }

  static final class Input {
    static {
      bind(Input.class, "libxcb-xinput.so.0");
    }

    static native int xcb_input_xi_query_version(Pointer c, int major, int minor);

    static native int xcb_input_xi_select_events(Pointer c, int window, int count, int[] masks);
  }

  static final class Randr {
    static {
      bind(Randr.class, "libxcb-randr.so.0");
    }

    static native int xcb_randr_query_version(Pointer c, int major, int minor);

    static native int xcb_randr_get_monitors(Pointer c, int window, int activeOnly);
  }
}
