package org.casement.platform.wayland.gtk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The functions of GTK 3, and of the libraries below it, that this bundle calls. */
public interface Gtk extends Library {
  /** GLib's {@code GSourceFunc}. */
  interface Idle extends Callback {
    boolean invoke(long data);
  }

  /** The command line has no windows, and must not load GTK just to find that out. */
  static Optional<Gtk> ifLoaded() {
    try {
      return Files.readString(Path.of("/proc/self/maps"), ISO_8859_1).contains("/libgtk-3.so")
          ? Optional.of(Native.load("libgtk-3.so.0", Gtk.class))
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the open connections: one to the compositor, and perhaps one to Xwayland. */
  static List<Pointer> displays(Gtk gtk) {
    Pointer list = gtk.gdk_display_manager_list_displays(gtk.gdk_display_manager_get());
    List<Pointer> displays = elementsOf(list);
    gtk.g_slist_free(list);
    return displays;
  }

  static List<Pointer> windows(Gtk gtk) {
    Pointer list = gtk.gtk_window_list_toplevels();
    List<Pointer> windows = elementsOf(list);
    gtk.g_list_free(list);
    return windows;
  }

  /** A link of either of GLib's lists begins with its element and the next link. */
  private static List<Pointer> elementsOf(@Nullable Pointer list) {
    List<Pointer> elements = new ArrayList<>();
    for (Pointer link = list; link != null; link = link.getPointer(8)) {
      elements.add(link.getPointer(0));
    }
    return elements;
  }

  Pointer gdk_display_manager_get();

  @Nullable Pointer gdk_display_manager_list_displays(Pointer manager);

  @Nullable Pointer gdk_display_get_default();

  @Nullable Pointer gdk_display_open(String name);

  String g_type_name_from_instance(Pointer object);

  Pointer gdk_display_get_default_screen(Pointer display);

  void gdk_display_sync(Pointer display);

  Pointer gdk_display_get_default_seat(Pointer display);

  @Nullable Pointer gdk_seat_get_pointer(Pointer seat);

  @Nullable Pointer gdk_device_get_window_at_position(Pointer device, long x, long y);

  @Nullable Pointer gtk_window_list_toplevels();

  boolean gtk_window_is_active(Pointer window);

  void gtk_window_set_transient_for(Pointer window, @Nullable Pointer parent);

  void gtk_window_set_attached_to(Pointer window, @Nullable Pointer widget);

  void gtk_window_set_screen(Pointer window, Pointer screen);

  void gtk_widget_realize(Pointer widget);

  void g_list_free(@Nullable Pointer list);

  void g_slist_free(@Nullable Pointer list);

  int g_idle_add_full(int priority, Idle function, long data, long notify);
}
