package org.casement.signaling.ably;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.casement.signaling.RendezvousListener;

/** Reports a room as interrupted for as long as any of its parts has a problem. */
final class Health {
  private final RendezvousListener listener;
  private final Map<Object, String> problems = new LinkedHashMap<>();

  Health(RendezvousListener listener) {
    this.listener = listener;
  }

  /** {@code problem} is a sentence for the host, or empty if the part works. */
  void set(Object part, Optional<String> problem) {
    Optional<String> before = oldest();
    problem.ifPresentOrElse(sentence -> problems.put(part, sentence), () -> problems.remove(part));
    if (!oldest().equals(before)) {
      oldest().ifPresentOrElse(listener::interrupted, listener::restored);
    }
  }

  private Optional<String> oldest() {
    return problems.values().stream().findFirst();
  }
}
