package org.casement.platform.wayland.gtk;

import com.sun.jna.Pointer;
import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.platform.Panel;
import org.casement.platform.PanelProvider;
import org.casement.platform.wayland.portal.Portal;
import org.osgi.service.component.annotations.Component;

/**
 * Moves a window to Xwayland. A Wayland program can neither place a window nor keep it on top, but
 * compositors let X11's pop-ups do both. They give those no keys.
 */
@Component
public final class XwaylandPanels implements PanelProvider {
  @Override
  public boolean appliesHere() {
    return Portal.isWayland();
  }

  @Override
  public Panel open(long window, Runnable shortcutPressed) throws CaptureException {
    String name = System.getenv().getOrDefault("DISPLAY", "");
    Gtk gtk = Gtk.ifLoaded().filter(any -> !name.isEmpty()).orElseThrow(XwaylandPanels::missing);
    // With GDK_BACKEND=x11 the whole workbench is there already, and the window is an X11 id.
    if (Optional.ofNullable(gtk.gdk_display_get_default())
        .filter(display -> gtk.g_type_name_from_instance(display).equals("GdkWaylandDisplay"))
        .isPresent()) {
      Pointer screen = gtk.gdk_display_get_default_screen(connect(gtk, name));
      var popup = new Pointer(window);
      gtk.gtk_window_set_transient_for(popup, null);
      gtk.gtk_window_set_attached_to(popup, null);
      gtk.gtk_window_set_screen(popup, screen);
      gtk.gtk_widget_realize(popup);
    }
    return () -> {};
  }

  /** GTK cannot close a display safely, so one connection serves every panel. */
  private static Pointer connect(Gtk gtk, String name) throws CaptureException {
    return Gtk.displays(gtk).stream()
        .filter(open -> gtk.g_type_name_from_instance(open).equals("GdkX11Display"))
        .findFirst()
        .or(() -> Optional.ofNullable(gtk.gdk_display_open(name)))
        .orElseThrow(XwaylandPanels::missing);
  }

  private static CaptureException missing() {
    return new CaptureException("Without Xwayland, no window can stay on top of other programs.");
  }
}
