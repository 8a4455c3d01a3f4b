package org.casement.workbench.extensions;

import java.util.ArrayList;
import java.util.List;
import org.casement.workbench.state.Observers;
import org.casement.workbench.state.UiThread;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.osgi.util.tracker.ServiceTrackerCustomizer;

/**
 * Keeps a list of the OSGi services of one type for the UI thread, and notifies the observers when
 * it changes.
 */
public final class TrackedServices<T> implements ServiceTrackerCustomizer<T, T> {
  private final BundleContext context =
      FrameworkUtil.getBundle(TrackedServices.class).getBundleContext();
  private final List<T> services = new ArrayList<>();
  private final Class<T> type;
  private final UiThread ui;
  private final Observers observers;

  public TrackedServices(Class<T> type, UiThread ui, Observers observers) {
    this.type = type;
    this.ui = ui;
    this.observers = observers;
  }

  public void start() {
    new ServiceTracker<>(context, type, this).open();
  }

  public List<T> list() {
    return List.copyOf(services);
  }

  @Override
  public @Nullable T addingService(ServiceReference<T> reference) {
    T service = context.getService(reference);
    if (service != null) {
      ui.execute(
          () -> {
            services.add(service);
            observers.notifyNow();
          });
    }
    return service;
  }

  @Override
  public void modifiedService(ServiceReference<T> reference, T service) {}

  @Override
  public void removedService(ServiceReference<T> reference, T service) {
    ui.executeAndWait(
        () -> {
          services.remove(service);
          observers.notifyNow();
        });
    context.ungetService(reference);
  }
}
