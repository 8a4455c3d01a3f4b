package org.casement.platform.wayland.input;

import com.sun.jna.NativeLibrary;
import org.casement.platform.Input;

/** Chooses the keysyms and modifiers that the portal is sent. */
final class Keysyms {
  private static final int FIRST_NAMED = 0xff00;
  private static final int LAST_NAMED = 0xffff;

  private Keysyms() {}

  /**
   * Returns the keysym under which a layout has the key. The compositor compares keysyms, and
   * layouts give most scripts older ones than Unicode's.
   */
  static int of(Input.Key key) {
    if (key.character().orElse(0) <= 0xff) {
      return key.keysym();
    }
    try {
      return NativeLibrary.getInstance("libxkbcommon.so.0")
          .getFunction("xkb_utf32_to_keysym")
          .invokeInt(new Object[] {key.character().getAsInt()});
    } catch (UnsatisfiedLinkError e) {
      return key.keysym();
    }
  }

  /**
   * Returns the modifiers to hold. The Shift with which a guest has typed a character would give
   * another on the presenter's layout, and the compositor adds it where it is needed.
   */
  static int modifiersOf(Input.Key key) {
    boolean text = key.character().orElse(' ') != ' ' && key.modifiers() == Input.SHIFT;
    return text ? 0 : key.modifiers();
  }

  /**
   * Returns the keysym to hold for a key. A Latin letter is held as its small form, so that Shift
   * can come and go while it is down.
   */
  static int unshifted(Input.Key key) {
    return isLatinLetter(key.keysym()) ? Character.toLowerCase(key.keysym()) : of(key);
  }

  static int modifiersOfUnshifted(Input.Key key) {
    boolean capital = isLatinLetter(key.keysym()) && Character.isUpperCase(key.keysym());
    return capital && (key.modifiers() & ~Input.SHIFT) == 0 ? Input.SHIFT : modifiersOf(key);
  }

  /** Returns whether some layouts have an {@link #unshifted} keysym only with Shift or AltGr. */
  static boolean mayNeedModifier(int keysym) {
    return keysym != ' ' && !isLatinLetter(keysym) && (keysym < FIRST_NAMED || keysym > LAST_NAMED);
  }

  private static boolean isLatinLetter(int keysym) {
    return keysym < 0x80 && Character.isLetter(keysym);
  }
}
