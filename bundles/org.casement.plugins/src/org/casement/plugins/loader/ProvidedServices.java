package org.casement.plugins.loader;

import java.time.Duration;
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

/** Describes for the user what a bundle adds to the product, such as a capture source or a view. */
public final class ProvidedServices {
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  private ProvidedServices() {}

  public static List<String> of(Bundle bundle) {
    List<String> offered = new ArrayList<>();
    for (ServiceReference<?> service : servicesOf(bundle)) {
      List<String> types = typesOf(service);
      if (types.contains(CaptureProvider.class.getName())) {
        offered.add(
            "capture source"
                + detailOf(
                    service,
                    provider ->
                        String.join(", ", new TreeSet<>(((CaptureProvider) provider).schemes()))));
      }
      if (types.contains(SignalingBackend.class.getName())) {
        offered.add(
            "signaling backend"
                + detailOf(service, provider -> ((SignalingBackend) provider).name()));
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

  private static String detailOf(ServiceReference<?> service, Function<Object, String> getter) {
    BundleContext owner = service.getBundle().getBundleContext();
    return PluginCalls.attempt(TIMEOUT, () -> " (" + getter.apply(owner.getService(service)) + ")")
        .orElse("");
  }
}
