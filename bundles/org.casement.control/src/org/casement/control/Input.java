package org.casement.control;

import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One mouse or keyboard event from the guest, as docs/protocol.md describes it. Coordinates are
 * fractions of the picture's size, multiplied by {@link #SCALE}.
 */
sealed interface Input {
  int SCALE = 65_536;
  int SHIFT = 1;
  int CONTROL = 2;
  int ALT = 4;
  int META = 8;

  Pattern POINTER =
      Pattern.compile("(move|down|up|wheel) (\\d{1,5}) (\\d{1,5}) ([0-7]) (\\d{1,2})");
  Pattern KEY = Pattern.compile("key (\\w{1,12}) (\\d{1,2})");

  /** What happens once the pointer has moved to the event's position. */
  enum Motion {
    MOVE,
    DOWN,
    UP,
    WHEEL
  }

  /**
   * A mouse event. Buttons 1 to 3 are left, middle and right; 4 to 7 are the wheel's up, down, left
   * and right.
   */
  record Pointer(Motion motion, int x, int y, int button, int modifiers) implements Input {}

  /**
   * A key press with an immediate release, so that no key can stick. Auto-repeat comes from the
   * guest's own keyboard.
   */
  record Key(int keysym, int modifiers) implements Input {}

  /** Returns empty for a malformed line, or a key that guests may not press. */
  static Optional<Input> parse(String line) {
    Matcher pointer = POINTER.matcher(line);
    if (pointer.matches()) {
      IntUnaryOperator number =
          group -> Math.min(SCALE - 1, Integer.parseInt(pointer.group(group)));
      Motion motion = Motion.valueOf(pointer.group(1).toUpperCase(Locale.ROOT));
      int button = number.applyAsInt(4);
      boolean valid =
          motion == Motion.MOVE || (button > 0 && (button > 3) == (motion == Motion.WHEEL));
      return valid
          ? Optional.of(
              new Pointer(
                  motion, number.applyAsInt(2), number.applyAsInt(3), button, number.applyAsInt(5)))
          : Optional.empty();
    }
    Matcher key = KEY.matcher(line);
    return key.matches()
        ? Keysyms.of(key.group(1)).map(keysym -> new Key(keysym, Integer.parseInt(key.group(2))))
        : Optional.empty();
  }
}
