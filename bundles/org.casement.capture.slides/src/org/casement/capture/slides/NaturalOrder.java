package org.casement.capture.slides;

import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;

/** Names as file managers sort them: Slide2 before slide10. */
final class NaturalOrder {
  static final Comparator<String> OF_NAMES =
      Comparator.comparing(NaturalOrder::key).thenComparing(Comparator.naturalOrder());

  private static final Pattern NUMBER = Pattern.compile("0*(\\d+)");

  private NaturalOrder() {}

  /** Each number is led by its length, so that a longer one sorts later. */
  private static String key(String name) {
    String stem = name.replaceFirst("\\.[^.]*$", "").toLowerCase(Locale.ROOT);
    return NUMBER
        .matcher(stem)
        .replaceAll(number -> (1000 + number.group(1).length()) + number.group(1));
  }
}
