package org.casement.capture.slides;

import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;

/** Sorts names as file managers do: Slide2 comes before slide10. */
final class NaturalOrder {
  static final Comparator<String> OF_NAMES =
      Comparator.comparing(NaturalOrder::key).thenComparing(Comparator.naturalOrder());

  private static final Pattern NUMBER = Pattern.compile("0*(\\d+)");

  private NaturalOrder() {}

  /** Prefixes each number with its length, so that a longer number sorts later. */
  private static String key(String name) {
    String stem = name.replaceFirst("\\.[^.]*$", "").toLowerCase(Locale.ROOT);
    return NUMBER
        .matcher(stem)
        .replaceAll(number -> (1000 + number.group(1).length()) + number.group(1));
  }
}
