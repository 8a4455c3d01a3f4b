package org.casement.control;

import java.util.List;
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
  static final int INSERT = 0xff63;
  static final int DELETE = 0xffff;

  /** The modifier keys, in the order of their bits. */
  static final List<String> MODIFIERS = List.of("Shift", "Control", "Alt", "Meta");

  private static final List<Integer> MODIFIER_KEYSYMS =
      List.of(
          Input.KeyDown.SHIFT_KEY,
          Input.KeyDown.CONTROL_KEY,
          Input.KeyDown.ALT_KEY,
          Input.KeyDown.META_KEY);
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
          Map.entry("Insert", INSERT),
          Map.entry("ContextMenu", 0xff67),
          Map.entry("Delete", DELETE));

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

  /** Like {@link #keysymOf}, but takes the names of the modifier keys too. */
  static Optional<Integer> holdableKeysymOf(String name) {
    int index = MODIFIERS.indexOf(name);
    return index < 0 ? keysymOf(name) : Optional.of(MODIFIER_KEYSYMS.get(index));
  }

  /** Returns a modifier key's bit, or 0 for any other key. */
  static int modifierOf(int keysym) {
    int index = MODIFIER_KEYSYMS.indexOf(keysym);
    return index < 0 ? 0 : 1 << index;
  }

  static boolean isFunctionKey(int keysym) {
    return keysym >= F1 && keysym < F1 + 12;
  }

  static boolean isArrow(int keysym) {
    return keysym >= LEFT && keysym <= DOWN;
  }
}
