package org.casement.control;

import java.util.Map;
import java.util.Optional;

/**
 * Maps the keys that a guest may press to X11 keysyms. Keys for power, volume and the like are left
 * out on purpose.
 */
final class Keysyms {
  static final int END = 0xff57;
  static final int SHIFT = 0xffe1;
  static final int CONTROL = 0xffe3;
  static final int CAPS_LOCK = 0xffe5;
  static final int ALT = 0xffe9;
  static final int SUPER = 0xffeb;

  private static final int UNICODE = 0x1000000;
  private static final int F1 = 0xffbe;
  private static final int TAB = 0xff09;
  private static final int ESCAPE = 0xff1b;
  private static final Map<String, Integer> NAMED =
      Map.ofEntries(
          Map.entry("Backspace", 0xff08),
          Map.entry("Tab", TAB),
          Map.entry("Enter", 0xff0d),
          Map.entry("Escape", ESCAPE),
          Map.entry("Home", 0xff50),
          Map.entry("ArrowLeft", 0xff51),
          Map.entry("ArrowUp", 0xff52),
          Map.entry("ArrowRight", 0xff53),
          Map.entry("ArrowDown", 0xff54),
          Map.entry("PageUp", 0xff55),
          Map.entry("PageDown", 0xff56),
          Map.entry("End", END),
          Map.entry("Insert", 0xff63),
          Map.entry("ContextMenu", 0xff67),
          Map.entry("Delete", 0xffff));

  private Keysyms() {}

  /**
   * Returns the keysym for a browser's key name, or for {@code u} followed by a character's code
   * point in hexadecimal.
   */
  static Optional<Integer> of(String name) {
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
    return printable
        ? Optional.of(character <= 0xff ? character : UNICODE + character)
        : Optional.empty();
  }

  static boolean isCharacter(int keysym) {
    return keysym <= 0xff || keysym >= UNICODE;
  }

  /**
   * Returns whether the key must be dropped because the X server or a common window manager would
   * act on it. Keys that switch consoles or kill the server are dropped even if the guest has the
   * whole screen.
   *
   * @param confined whether only a part of the desktop is shared
   */
  static boolean isReserved(Input.Key key, boolean confined) {
    int keysym = key.keysym();
    boolean control = (key.modifiers() & Input.CONTROL) != 0;
    boolean alt = (key.modifiers() & Input.ALT) != 0;
    boolean function = keysym >= F1 && keysym < F1 + 12;
    if (control && alt) {
      return confined || (!isCharacter(keysym) && (keysym < 0xff51 || keysym > 0xff54));
    }
    return confined
        && ((key.modifiers() & Input.META) != 0
            || (control && (keysym == ESCAPE || function))
            || (alt
                && (function
                    || keysym == TAB
                    || keysym == ESCAPE
                    || keysym == ' '
                    || keysym == '`')));
  }
}
