package org.casement.workbench.capture;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.casement.capture.Place;
import org.casement.capture.Secrets;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.osgi.framework.FrameworkUtil;

/**
 * Reports where the workbench shows secrets, such as the invitation, join requests and server
 * addresses, so that the masks feature can hide them from guests. Any thread may call the {@link
 * Secrets} methods.
 */
public final class SecretControls implements Secrets {
  private static final int POLL_MILLIS = 250;
  private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** When each place was last seen to hold a secret. */
  private final Map<Place, Long> places = new ConcurrentHashMap<>();

  private final Map<Control, BooleanSupplier> controls = new HashMap<>();

  /** When each view, by its source id, was last seen to hold a secret. */
  private final Map<String, Long> views = new ConcurrentHashMap<>();

  public SecretControls(Display display) {
    FrameworkUtil.getBundle(SecretControls.class)
        .getBundleContext()
        .registerService(Secrets.class, this, null);
    // Paint listeners run before the pixels reach the screen, so a secret is reported in time.
    display.addFilter(SWT.Paint, event -> update());
    poll(display);
  }

  /** Hides the control from guests whenever the condition holds. */
  public void add(Control control, BooleanSupplier isSecret) {
    controls.put(control, isSecret);
    // SWT sends a control's paint events to the filter only if the control has a listener.
    control.addListener(SWT.Paint, event -> {});
    control.addListener(SWT.Dispose, event -> controls.remove(control));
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
    update();
    display.timerExec(POLL_MILLIS, () -> poll(display));
  }

  public void update() {
    long now = System.nanoTime();
    controls.forEach(
        (control, isSecret) -> {
          // A view can be shared while it is behind another tab.
          if (isSecret.getAsBoolean()) {
            viewOf(control).ifPresent(view -> views.put(view, now));
          }
          if (isSecret.getAsBoolean() && control.isVisible()) {
            NativeWindows.placeOf(control).ifPresent(place -> places.put(place, now));
          }
        });
    places.values().removeIf(seen -> now - seen > LINGER_NANOS);
    views.values().removeIf(seen -> now - seen > LINGER_NANOS);
  }

  /**
   * Finds the view around a control. e4 stores each part in the data of the part's root control.
   */
  private static Optional<String> viewOf(Control control) {
    for (Control at = control; at != null; at = at.getParent()) {
      if (at.getData("modelElement") instanceof MPart part) {
        return Optional.of(ShareView.sourceIdOf(part));
      }
    }
    return Optional.empty();
  }
}
