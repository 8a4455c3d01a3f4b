package org.casement.platform.wayland.input;

import com.sun.jna.NativeLibrary;
import java.util.Map;
import org.casement.platform.Input;

/** Chooses the keysyms and modifiers that the portal is sent. */
final class Keysyms {
  /** The left-hand key for each of {@link Input}'s modifiers. */
  static final Map<Integer, Integer> MODIFIERS =
      Map.of(Input.SHIFT, 0xffe1, Input.CONTROL, 0xffe3, Input.ALT, 0xffe9, Input.META, 0xffeb);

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
}
