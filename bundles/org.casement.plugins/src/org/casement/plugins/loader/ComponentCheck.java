package org.casement.plugins.loader;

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

/**
 * Checks that a started bundle's Declarative Services components work. SCR itself only logs their
 * failures.
 */
public record ComponentCheck(ServiceComponentRuntime runtime) {
  /**
   * These services are instantiated right after the start, so that a plug-in with a broken one is
   * refused.
   */
  private static final Set<String> PROVIDERS =
      Set.of(
          CaptureProvider.class.getName(),
          SignalingBackend.class.getName(),
          Transport.class.getName());

  /** Returns a short description of the first failure, if there is one. */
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
    for (ServiceReference<?> service : ProvidedServices.servicesOf(bundle)) {
      if (ProvidedServices.typesOf(service).stream().anyMatch(PROVIDERS::contains)) {
        // Get it through the bundle's own context, which releases it when the bundle stops.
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
