package org.casement.plugins;

import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.casement.capture.CaptureProvider;
import org.casement.signaling.SignalingBackend;
import org.casement.transport.Transport;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** Finds out whether a started bundle's components work. SCR itself only logs that they do not. */
record Components(ServiceComponentRuntime runtime) {
  /** The services that are made once at the start, so that one that cannot be made is refused. */
  private static final Set<String> PROVIDERS =
      Set.of(
          CaptureProvider.class.getName(),
          SignalingBackend.class.getName(),
          Transport.class.getName());

  /** The first failure, in a few words. */
  Optional<String> failureIn(Bundle bundle) throws ClassNotFoundException {
    Collection<ComponentDescriptionDTO> components = runtime.getComponentDescriptionDTOs(bundle);
    String declared =
        Objects.requireNonNullElse(bundle.getHeaders("").get("Service-Component"), "");
    if (components.isEmpty() && !declared.isBlank() && !declared.contains("*")) {
      return Optional.of("its Service-Component files are missing or malformed");
    }
    for (ComponentDescriptionDTO component : components) {
      bundle.loadClass(component.implementationClass);
    }
    for (ServiceReference<?> service : Offerings.servicesOf(bundle)) {
      if (Offerings.typesOf(service).stream().anyMatch(PROVIDERS::contains)) {
        // The bundle's own use of a service ends when it stops.
        if (bundle.getBundleContext().getService(service) == null) {
          return recordedFailure(components).or(() -> Optional.of("a provider could not be made"));
        }
      }
    }
    return recordedFailure(components);
  }

  private Optional<String> recordedFailure(Collection<ComponentDescriptionDTO> components) {
    return components.stream()
        .flatMap(component -> runtime.getComponentConfigurationDTOs(component).stream())
        .filter(configuration -> configuration.failure != null)
        .map(configuration -> rootCause(configuration.failure))
        .findFirst();
  }

  private static String rootCause(String stackTrace) {
    String[] causes = stackTrace.split("(?m)^Caused by: ", 0);
    return causes[causes.length - 1].lines().findFirst().orElse("");
  }
}
