package org.casement.workbench;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.Secrets;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.osgi.framework.FrameworkUtil;

/**
 * Says where the invitation, the approval prompts and servers' addresses are on the screen, for the
 * masks feature to hide.
 */
public final class Confidences implements Secrets {
  private static final int REVIEW_MILLIS = 250;
  private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** When each was last seen. */
  private final Map<Place, Long> places = new ConcurrentHashMap<>();

  private final Map<Control, BooleanSupplier> guarded = new HashMap<>();
  private final Map<String, Long> views = new ConcurrentHashMap<>();

  Confidences(Display display) {
    FrameworkUtil.getBundle(Confidences.class)
        .getBundleContext()
        .registerService(Secrets.class, this, null);
    // Whatever is painted reaches the screen only after its listeners have run.
    display.addFilter(SWT.Paint, event -> review());
    poll(display);
  }

  public void guard(Control control, BooleanSupplier isSecret) {
    guarded.put(control, isSecret);
    control.addListener(SWT.Paint, event -> {});
    control.addListener(SWT.Dispose, event -> guarded.remove(control));
  }

  @Override
  public List<Place> places() {
    return List.copyOf(places.keySet());
  }

  @Override
  public Set<String> sources() {
    return Set.copyOf(views.keySet());
  }

  private void poll(Display display) {
    review();
    display.timerExec(REVIEW_MILLIS, () -> poll(display));
  }

  void review() {
    long now = System.nanoTime();
    guarded.forEach(
        (control, isSecret) -> {
          // A view can be shared while it is behind another tab.
          if (isSecret.getAsBoolean()) {
            viewOf(control).ifPresent(view -> views.put(view, now));
          }
          if (isSecret.getAsBoolean() && control.isVisible()) {
            placeOf(control).ifPresent(place -> places.put(place, now));
          }
        });
    places.values().removeIf(seen -> now - seen > LINGER_NANOS);
    views.values().removeIf(seen -> now - seen > LINGER_NANOS);
  }

  /** e4 keeps a part on the control that it has made for it. */
  private static Optional<String> viewOf(Control control) {
    for (Control at = control; at != null; at = at.getParent()) {
      if (at.getData("modelElement") instanceof MPart part) {
        return Optional.of(ShareView.sourceOf(part));
      }
    }
    return Optional.empty();
  }

  /** SWT gives a window's X11 id only through the platform's internal classes. */
  private static Optional<Place> placeOf(Control control) {
    try {
      if (!SWT.getPlatform().equals("gtk") || !(boolean) gtk("gtk.OS", "isX11")) {
        return Optional.empty();
      }
      Object widget = control.getClass().getField("handle").get(control);
      Object shell = gtk("gtk3.GTK3", "gtk_widget_get_toplevel", widget);
      Object window = gtk("gtk3.GTK3", "gtk_widget_get_window", shell);
      int[] x = {0};
      int[] y = {0};
      if ((long) window == 0
          || !(boolean)
              gtk("gtk3.GTK3", "gtk_widget_translate_coordinates", widget, shell, 0, 0, x, y)) {
        return Optional.empty();
      }
      int scale = (int) gtk("gtk.GTK", "gtk_widget_get_scale_factor", widget);
      Point size = control.getSize();
      return Optional.of(
          new Place(
              (long) gtk("gtk.GDK", "gdk_x11_window_get_xid", window),
              new Rect(x[0] * scale, y[0] * scale, size.x * scale, size.y * scale)));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This SWT lacks a function of GTK.", e);
    }
  }

  private static Object gtk(String type, String function, Object... arguments)
      throws ReflectiveOperationException {
    Class<?>[] types =
        Arrays.stream(arguments)
            .map(
                each ->
                    each instanceof Long
                        ? long.class
                        : each instanceof Integer ? int.class : each.getClass())
            .toArray(Class<?>[]::new);
    return Class.forName("org.eclipse.swt.internal." + type, true, SWT.class.getClassLoader())
        .getMethod(function, types)
        .invoke(null, arguments);
  }
}
