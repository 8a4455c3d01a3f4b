package org.casement.plugins.loader;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import org.casement.capture.CaptureProvider;
import org.casement.plugins.Backend;
import org.casement.plugins.Kind;
import org.casement.signaling.SignalingBackend;
import org.casement.storage.Descriptions;
import org.casement.transport.Forwarder;
import org.casement.transport.Transport;
import org.osgi.framework.Bundle;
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
      if (types.contains(Transport.class.getName()) || types.contains(Forwarder.class.getName())) {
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

  /** Judges a plug-in's kind by its services. */
  public static Kind kindOf(List<Bundle> bundles) {
    List<String> types =
        bundles.stream()
            .flatMap(bundle -> servicesOf(bundle).stream())
            .flatMap(service -> typesOf(service).stream())
            .toList();
    if (types.contains(SignalingBackend.class.getName())) {
      return Kind.SIGNALING;
    }
    if (types.contains(Transport.class.getName()) || types.contains(Forwarder.class.getName())) {
      return Kind.TRANSPORT;
    }
    return types.contains(CaptureProvider.class.getName()) ? Kind.CAPTURE : Kind.TOOLS;
  }

  /** Describes a bundle's signaling backends, or its transports. */
  public static List<Backend> backendsOf(Bundle bundle, String plugin, Kind kind, String location) {
    List<String> types =
        kind == Kind.SIGNALING
            ? List.of(SignalingBackend.class.getName())
            : List.of(Transport.class.getName(), Forwarder.class.getName());
    return servicesOf(bundle).stream()
        .filter(service -> typesOf(service).stream().anyMatch(types::contains))
        .map(
            service ->
                new Backend(
                    plugin,
                    property(service, "casement.title").orElseGet(() -> BuiltIns.nameOf(bundle)),
                    property(service, "casement.location").orElse(""),
                    property(service, "casement.scheme").orElse(""),
                    property(service, "casement.example").orElse(""),
                    Descriptions.idsIn(bundle),
                    ask(service, provider -> accepts(provider, kind, location)).orElse(false)))
        .toList();
  }

  private static boolean accepts(Object provider, Kind kind, String location) {
    if (kind == Kind.SIGNALING) {
      return ((SignalingBackend) provider).accepts(location);
    }
    return provider instanceof Transport transport
        ? transport.accepts(location)
        : ((Forwarder) provider).accepts(location);
  }

  private static Optional<String> property(ServiceReference<?> service, String key) {
    return Optional.ofNullable(service.getProperty(key)).map(String::valueOf);
  }

  static List<ServiceReference<?>> servicesOf(Bundle bundle) {
    ServiceReference<?>[] services = bundle.getRegisteredServices();
    return services == null ? List.of() : List.of(services);
  }

  static List<String> typesOf(ServiceReference<?> service) {
    return List.of((String[]) service.getProperty(Constants.OBJECTCLASS));
  }

  private static String detailOf(ServiceReference<?> service, Function<Object, String> getter) {
    return ask(service, provider -> " (" + getter.apply(provider) + ")").orElse("");
  }

  private static <T> Optional<T> ask(ServiceReference<?> service, Function<Object, T> question) {
    return PluginCalls.attempt(
        TIMEOUT, () -> question.apply(service.getBundle().getBundleContext().getService(service)));
  }
}
