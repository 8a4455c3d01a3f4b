package org.casement.workbench;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.osgi.util.tracker.ServiceTrackerCustomizer;

/**
 * Follows the services of one type, for the UI thread. A change redraws whatever observes the room.
 */
final class Whiteboard<T> implements ServiceTrackerCustomizer<T, T> {
  private final BundleContext context =
      FrameworkUtil.getBundle(Whiteboard.class).getBundleContext();
  private final List<T> offered = new ArrayList<>();
  private final Class<T> type;
  private final Sharing sharing;

  Whiteboard(Class<T> type, Sharing sharing) {
    this.type = type;
    this.sharing = sharing;
  }

  void start() {
    new ServiceTracker<>(context, type, this).open();
  }

  List<T> offered() {
    return List.copyOf(offered);
  }

  @Override
  public @Nullable T addingService(ServiceReference<T> reference) {
    T service = context.getService(reference);
    if (service != null) {
      sharing.onUiThread(
          () -> {
            offered.add(service);
            sharing.changed();
          });
    }
    return service;
  }

  @Override
  public void modifiedService(ServiceReference<T> reference, T service) {}

  @Override
  public void removedService(ServiceReference<T> reference, T service) {
    sharing.onUiThreadAndWait(
        () -> {
          offered.remove(service);
          sharing.changed();
        });
    context.ungetService(reference);
  }
}
