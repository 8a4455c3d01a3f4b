package org.casement.workbench.capture;

import static org.casement.workbench.capture.SwtInternals.call;

import java.util.Optional;
import org.casement.capture.Place;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;

/** Tells how the desktop knows the workbench's windows. */
public final class NativeWindows {
  private NativeWindows() {}

  /** Where a control lies in its window. Empty on Wayland and macOS. */
  static Optional<Place> placeOf(Control control) {
    return WindowsPlaces.applyHere()
        ? Optional.of(WindowsPlaces.of(control))
        : X11Places.of(control);
  }

  /** The window's X11 id, or its handle on Windows. */
  public static Optional<Long> idOf(Shell shell) {
    return placeOf(shell).map(Place::window);
  }

  /** The address of the {@code GtkWindow}, if GTK draws on Wayland. */
  public static Optional<Long> waylandWindowOf(Shell shell) {
    try {
      return isGtk() && (boolean) call("gtk.OS", "isWayland")
          ? Optional.of(gtkWindowOf(shell))
          : Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw lacking(e);
    }
  }

  /** Lets a window take input although a modal dialog is open, until the next one opens. */
  public static void exemptFromDialogs(Shell shell) {
    try {
      if (WindowsPlaces.applyHere()) {
        long window = SwtInternals.handleOf(shell);
        SwtInternals.type("win32.OS")
            .getMethod("EnableWindow", long.class, boolean.class)
            .invoke(null, window, true);
      } else if (isGtk()) {
        // A dialog blocks only its own group of windows.
        Object group = call("gtk.GTK", "gtk_window_group_new");
        call("gtk.GTK", "gtk_window_group_add_window", group, gtkWindowOf(shell));
        call("gtk.OS", "g_object_unref", group);
      }
    } catch (ReflectiveOperationException e) {
      throw lacking(e);
    }
  }

  private static boolean isGtk() {
    return SWT.getPlatform().equals("gtk");
  }

  private static long gtkWindowOf(Shell shell) throws ReflectiveOperationException {
    return (long) call("gtk3.GTK3", "gtk_widget_get_toplevel", SwtInternals.handleOf(shell));
  }

  private static LinkageError lacking(ReflectiveOperationException cause) {
    return new LinkageError("This SWT lacks a function of the platform.", cause);
  }
}
