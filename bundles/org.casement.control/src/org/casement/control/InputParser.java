package org.casement.control;

import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.platform.Input;
import org.casement.platform.Input.Motion;

/** Reads a guest's mouse and keyboard events, which docs/protocol.md describes. */
final class InputParser {
  private static final Pattern POINTER =
      Pattern.compile("(move|down|up|wheel) (\\d{1,5}) (\\d{1,5}) ([0-7]) (\\d{1,2})");
  private static final Pattern KEY = Pattern.compile("key (\\w{1,12}) (\\d{1,2})");

  private InputParser() {}

  /** Returns empty for a malformed line, or a key that guests may not press. */
  static Optional<Input> parse(String line) {
    Matcher pointer = POINTER.matcher(line);
    if (pointer.matches()) {
      IntUnaryOperator number =
          group -> Math.min(Input.SCALE - 1, Integer.parseInt(pointer.group(group)));
      Motion motion = Motion.valueOf(pointer.group(1).toUpperCase(Locale.ROOT));
      int button = number.applyAsInt(4);
      boolean valid =
          motion == Motion.MOVE || (button > 0 && (button > 3) == (motion == Motion.WHEEL));
      return valid
          ? Optional.of(
              new Input.Pointer(
                  motion, number.applyAsInt(2), number.applyAsInt(3), button, number.applyAsInt(5)))
          : Optional.empty();
    }
    Matcher key = KEY.matcher(line);
    return key.matches()
        ? KeyNames.keysymOf(key.group(1))
            .map(keysym -> new Input.Key(keysym, Integer.parseInt(key.group(2))))
        : Optional.empty();
  }
}
