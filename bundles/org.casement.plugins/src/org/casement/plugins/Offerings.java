package org.casement.plugins;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import org.casement.capture.CaptureProvider;
import org.casement.signaling.SignalingBackend;
import org.casement.transport.Transport;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;

/** Says what a bundle adds to the product. */
final class Offerings {
  private static final int PATIENCE_SECONDS = 2;

  private Offerings() {}

  static List<String> of(Bundle bundle) {
    List<String> offered = new ArrayList<>();
    for (ServiceReference<?> service : servicesOf(bundle)) {
      List<String> types = typesOf(service);
      if (types.contains(CaptureProvider.class.getName())) {
        offered.add(
            "capture source"
                + ask(
                    service,
                    made -> String.join(", ", new TreeSet<>(((CaptureProvider) made).schemes()))));
      }
      if (types.contains(SignalingBackend.class.getName())) {
        offered.add("signaling backend" + ask(service, made -> ((SignalingBackend) made).name()));
      }
      if (types.contains(Transport.class.getName())) {
        offered.add("transport");
      }
      if (types.contains("org.casement.view.View")) {
        offered.add(
            service.getProperty("view.title") instanceof String title
                ? "view (" + title + ")"
                : "view");
      }
    }
    if (bundle.getEntryPaths("OSGI-INF/metatype") != null) {
      offered.add("settings");
    }
    return offered;
  }

  static List<ServiceReference<?>> servicesOf(Bundle bundle) {
    ServiceReference<?>[] services = bundle.getRegisteredServices();
    return services == null ? List.of() : List.of(services);
  }

  static List<String> typesOf(ServiceReference<?> service) {
    return List.of((String[]) service.getProperty(Constants.OBJECTCLASS));
  }

  private static String ask(ServiceReference<?> service, Function<Object, String> question) {
    BundleContext owner = service.getBundle().getBundleContext();
    return Patience.attempt(
            PATIENCE_SECONDS, () -> " (" + question.apply(owner.getService(service)) + ")")
        .orElse("");
  }
}
