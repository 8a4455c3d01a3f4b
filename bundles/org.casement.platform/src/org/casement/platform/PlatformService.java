package org.casement.platform;

import java.util.List;
import java.util.Optional;

/** What the platform services have in common. Any thread may call them. */
public interface PlatformService {
  /**
   * Returns whether this service is made for the kind of desktop that this process runs on. One
   * Linux installation has the services of both X11 and Wayland. This must not block.
   */
  boolean appliesHere();

  /**
   * Returns what this desktop lacks for the service to work, as a sentence that tells the user the
   * cause and what to do. It may block for a few seconds, but must not disturb the user.
   */
  default Optional<String> whyUnavailable() {
    return Optional.empty();
  }

  /**
   * Returns the best-ranked service that applies here.
   *
   * @param services in the order in which Declarative Services injects them: the best comes last
   */
  static <T extends PlatformService> Optional<T> select(List<T> services) {
    return services.stream().filter(T::appliesHere).reduce((worse, better) -> better);
  }
}
