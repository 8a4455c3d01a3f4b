package org.casement.capture.x11;

import com.sun.jna.Pointer;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;

/**
 * Binds the C functions that capture needs beyond {@link Core}. Each library is loaded when its
 * class is first used.
 */
final class Native {
  private Native() {}

  static final class C {
    static {
      XConnection.bind(C.class, "libc.so.6");
    }

    static native int shmget(int key, long size, int flags);

    static native Pointer shmat(int id, long address, int flags);

    static native int shmdt(Pointer memory);

    static native int shmctl(int id, int command, long buffer);
  }

  static final class Shm {
    static {
      XConnection.bind(Shm.class, "libxcb-shm.so.0");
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
      XConnection.bind(Damage.class, "libxcb-damage.so.0");
    }

    static native int xcb_damage_query_version(Pointer c, int major, int minor);

    static native int xcb_damage_create_checked(Pointer c, int damage, int drawable, int level);

    static native int xcb_damage_create(Pointer c, int damage, int drawable, int level);

    static native int xcb_damage_destroy(Pointer c, int damage);

    static native int xcb_damage_subtract(Pointer c, int damage, int repair, int parts);
  }

  static final class Fixes {
    static {
      XConnection.bind(Fixes.class, "libxcb-xfixes.so.0");
    }

    static native int xcb_xfixes_query_version(Pointer c, int major, int minor);

    static native int xcb_xfixes_create_region(Pointer c, int region, int count, long rects);

    static native int xcb_xfixes_set_region(Pointer c, int region, int count, long rects);

    static native int xcb_xfixes_fetch_region(Pointer c, int region);

    static native int xcb_xfixes_select_cursor_input(Pointer c, int window, int mask);

    static native int xcb_xfixes_get_cursor_image(Pointer c);
  }

  static final class Composite {
    static {
      XConnection.bind(Composite.class, "libxcb-composite.so.0");
    }

    static native int xcb_composite_query_version(Pointer c, int major, int minor);

    static native int xcb_composite_redirect_window_checked(Pointer c, int window, int update);

    static native int xcb_composite_unredirect_window(Pointer c, int window, int update);

    static native int xcb_composite_name_window_pixmap(Pointer c, int window, int pixmap);
  }

  static final class Resources {
    static {
      XConnection.bind(Resources.class, "libxcb-res.so.0");
    }

    static native int xcb_res_query_client_ids(Pointer c, int count, int[] specs);
  }

  static final class Input {
    static {
      XConnection.bind(Input.class, "libxcb-xinput.so.0");
    }

    static native int xcb_input_xi_query_version(Pointer c, int major, int minor);

    static native int xcb_input_xi_select_events(Pointer c, int window, int count, int[] masks);
  }
}
