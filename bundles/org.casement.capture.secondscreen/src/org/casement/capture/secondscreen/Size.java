package org.casement.capture.secondscreen;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.room.api.Participant;

/** A virtual monitor's size in pixels. */
record Size(int width, int height) {
  static final int MIN_SIDE = 200;
  static final int MAX_SIDE = 8_192;

  private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,5})\\s*[xX×*]\\s*(\\d{1,5})\\s*");

  static Optional<Size> parse(String text) {
    Matcher sides = FORM.matcher(text);
    return Optional.of(sides)
        .filter(Matcher::matches)
        .map(any -> new Size(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2))))
        .filter(
            size ->
                Math.min(size.width, size.height) >= MIN_SIDE
                    && Math.max(size.width, size.height) <= MAX_SIDE);
  }

  static Optional<Size> of(Participant guest) {
    return parse(guest.attributes().getOrDefault("screen", ""));
  }

  @Override
  public String toString() {
    return width + "x" + height;
  }
}
