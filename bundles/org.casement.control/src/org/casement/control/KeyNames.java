package org.casement.control;

import java.util.Map;
import java.util.Optional;
import org.casement.platform.Input;

/**
 * Maps the keys that a guest may press to keysyms. Keys for power, volume and the like are left out
 * on purpose.
 */
final class KeyNames {
  static final int TAB = 0xff09;
  static final int ESCAPE = 0xff1b;

  private static final int F1 = 0xffbe;
  private static final int LEFT = 0xff51;
  private static final int DOWN = 0xff54;
  private static final Map<String, Integer> NAMED =
      Map.ofEntries(
          Map.entry("Backspace", 0xff08),
          Map.entry("Tab", TAB),
          Map.entry("Enter", 0xff0d),
          Map.entry("Escape", ESCAPE),
          Map.entry("Home", 0xff50),
          Map.entry("ArrowLeft", LEFT),
          Map.entry("ArrowUp", 0xff52),
          Map.entry("ArrowRight", 0xff53),
          Map.entry("ArrowDown", DOWN),
          Map.entry("PageUp", 0xff55),
          Map.entry("PageDown", 0xff56),
          Map.entry("End", 0xff57),
          Map.entry("Insert", 0xff63),
          Map.entry("ContextMenu", 0xff67),
          Map.entry("Delete", 0xffff));

  private KeyNames() {}

  /**
   * Returns the keysym for a browser's key name, or for {@code u} followed by a character's code
   * point in hexadecimal.
   */
  static Optional<Integer> keysymOf(String name) {
    if (name.matches("F([1-9]|1[0-2])")) {
      return Optional.of(F1 + Integer.parseInt(name.substring(1)) - 1);
    }
    if (!name.matches("u\\p{XDigit}{1,6}")) {
      return Optional.ofNullable(NAMED.get(name));
    }
    int character = Integer.parseInt(name.substring(1), 16);
    boolean printable =
        Character.isValidCodePoint(character)
            && !Character.isISOControl(character)
            && Character.getType(character) != Character.SURROGATE;
    return printable ? Optional.of(Input.Key.ofCharacter(character, 0).keysym()) : Optional.empty();
  }

  static boolean isFunctionKey(int keysym) {
    return keysym >= F1 && keysym < F1 + 12;
  }

  static boolean isArrow(int keysym) {
    return keysym >= LEFT && keysym <= DOWN;
  }
}
