package org.casement.workbench.capture;

import static org.casement.workbench.capture.SwtInternals.call;

import java.util.Optional;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;

/**
 * Finds where a control lies in its X11 window. SWT tells this only through its internal GTK
 * classes.
 */
final class X11Places {
  private X11Places() {}

  /** Empty unless the workbench runs on X11 and the control's window exists. */
  static Optional<Place> of(Control control) {
    try {
      if (!SWT.getPlatform().equals("gtk") || !(boolean) call("gtk.OS", "isX11")) {
        return Optional.empty();
      }
      Object widget = SwtInternals.handleOf(control);
      Object shell = call("gtk3.GTK3", "gtk_widget_get_toplevel", widget);
      Object window = call("gtk3.GTK3", "gtk_widget_get_window", shell);
      int[] x = {0};
      int[] y = {0};
      if ((long) window == 0
          || !(boolean)
              call("gtk3.GTK3", "gtk_widget_translate_coordinates", widget, shell, 0, 0, x, y)) {
        return Optional.empty();
      }
      int scale = (int) call("gtk.GTK", "gtk_widget_get_scale_factor", widget);
      Point size = control.getSize();
      return Optional.of(
          new Place(
              (long) call("gtk.GDK", "gdk_x11_window_get_xid", window),
              new Rect(x[0] * scale, y[0] * scale, size.x * scale, size.y * scale)));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This SWT lacks a function of GTK.", e);
    }
  }
}
