package org.casement.plugins;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a plug-in is for. Lists are grouped by this. */
public enum Kind {
  CAPTURE,
  SIGNALING,
  TRANSPORT,
  TOOLS;

  /** The name in JSON, in {@code Bundle-Category}, and at the end of a p2 category's id. */
  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Optional<Kind> of(String code) {
    return Arrays.stream(values())
        .filter(kind -> kind.code().equalsIgnoreCase(code.strip()))
        .findFirst();
  }
}
