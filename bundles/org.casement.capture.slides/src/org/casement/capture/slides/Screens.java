package org.casement.capture.slides;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The screens on which a page must look sharp. */
record Screens(Set<Size> sizes) {
  /** Always counts, for guests who zoom in or do not say what they have. */
  private static final Size USUAL = new Size(1920, 1080);

  /** A guest can claim any size, and every other guest would pay for it. */
  static final Size LARGEST = new Size(3840, 2160);

  private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,5})x([1-9]\\d{0,5})");

  /** Reads the values of the guests' attribute {@code screen}, and ignores malformed ones. */
  static Screens of(Stream<String> attributes) {
    return new Screens(
        Stream.concat(Stream.of(USUAL), attributes.flatMap(text -> parse(text).stream()))
            .collect(Collectors.toUnmodifiableSet()));
  }

  /** The least scale at which a page of this size is enlarged on none of the screens. */
  double scaleFor(double width, double height) {
    return sizes.stream().mapToDouble(size -> size.scaleToFit(width, height)).max().orElseThrow();
  }

  private static Optional<Size> parse(String text) {
    Matcher sides = FORM.matcher(text);
    if (!sides.matches()) {
      return Optional.empty();
    }
    var size = new Size(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
    int longSide = Math.max(size.width(), size.height());
    int shortSide = Math.min(size.width(), size.height());
    return Optional.of(size.scaled(Math.min(1, LARGEST.scaleToFit(longSide, shortSide))));
  }
}
