package org.casement.platform.windows.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.casement.platform.Input;
import org.casement.platform.windows.win32.InputEvent;

/**
 * Types characters as Unicode, whatever the presenter's layout and Caps Lock. Programs know their
 * shortcuts only by virtual keys, so those go by the layout.
 */
final class Keyboard {
  static final int VK_END = 0x23;
  static final int VK_LEFT_CONTROL = 0xa2;
  static final int VK_LEFT_ALT = 0xa4;

  private static final int VK_LEFT_SHIFT = 0xa0;
  private static final int VK_LEFT_WINDOWS = 0x5b;
  private static final int VK_F1 = 0x70;
  private static final int KEYSYM_F1 = 0xffbe;
  private static final int SHIFT_STATE = 0x100;

  /** In the order of {@link Input}'s bits. */
  private static final List<Integer> MODIFIERS =
      List.of(VK_LEFT_SHIFT, VK_LEFT_CONTROL, VK_LEFT_ALT, VK_LEFT_WINDOWS);

  /** The virtual key for each keysym that is no character. */
  private static final Map<Integer, Integer> NAMED =
      Map.ofEntries(
          Map.entry(0xff08, 0x08), // BackSpace
          Map.entry(0xff09, 0x09), // Tab
          Map.entry(0xff0d, 0x0d), // Return
          Map.entry(0xff1b, 0x1b), // Escape
          Map.entry(0xff50, 0x24), // Home
          Map.entry(0xff51, 0x25), // Left
          Map.entry(0xff52, 0x26), // Up
          Map.entry(0xff53, 0x27), // Right
          Map.entry(0xff54, 0x28), // Down
          Map.entry(0xff55, 0x21), // Page_Up
          Map.entry(0xff56, 0x22), // Page_Down
          Map.entry(0xff57, VK_END),
          Map.entry(0xff63, 0x2d), // Insert
          Map.entry(0xff67, 0x5d), // Menu
          Map.entry(0xffff, 0x2e)); // Delete

  /** Without their flag, most of these would be the numeric keypad's. */
  private static final Set<Integer> EXTENDED =
      Set.of(0x21, 0x22, VK_END, 0x24, 0x25, 0x26, 0x27, 0x28, 0x2d, 0x2e, 0x5d, VK_LEFT_WINDOWS);

  private final Desktop desktop;
  private int held;

  Keyboard(Desktop desktop) {
    this.desktop = desktop;
  }

  /** Returns the events for a key, which are none if the layout has no key for a shortcut. */
  List<InputEvent> type(Input.Key key) {
    int modifiers = key.modifiers();
    if (key.character().isEmpty()) {
      int function = key.keysym() - KEYSYM_F1;
      Integer named = NAMED.get(key.keysym());
      if (named != null) {
        return tap(List.of(press(named)), modifiers);
      }
      return function >= 0 && function < 12
          ? tap(List.of(press(VK_F1 + function)), modifiers)
          : List.of();
    }
    int character = key.character().getAsInt();
    if (character == ' ') {
      // Buttons and players take the space bar as a key.
      return tap(List.of(press(' ')), modifiers);
    }
    if ((modifiers & ~Input.SHIFT) != 0) {
      return shortcut(character, modifiers);
    }
    return tap(
        Character.toString(character)
            .chars()
            .mapToObj(it -> new InputEvent.Key(0, it, InputEvent.Key.UNICODE))
            .toList(),
        0);
  }

  /** Returns the events after which exactly these modifiers are down. */
  List<InputEvent> hold(int modifiers) {
    List<InputEvent> events = new ArrayList<>();
    for (int bit = 0; bit < MODIFIERS.size(); bit++) {
      if (((modifiers ^ held) >> bit & 1) != 0) {
        InputEvent.Key press = press(MODIFIERS.get(bit));
        events.add((modifiers >> bit & 1) != 0 ? press : press.released());
      }
    }
    held = modifiers;
    return events;
  }

  private List<InputEvent> shortcut(int character, int modifiers) {
    if (character < 0x80 && Character.isLetter(character)) {
      // Every layout has these virtual keys, even one that types no Latin letters.
      return tap(List.of(press(Character.toUpperCase(character))), modifiers);
    }
    int found = Character.isBmpCodePoint(character) ? desktop.keyOf((char) character) : -1;
    if ((found & ~(SHIFT_STATE | 0xff)) != 0) {
      return List.of();
    }
    int shift = (found & SHIFT_STATE) != 0 ? Input.SHIFT : 0;
    return tap(List.of(press(found & 0xff)), (modifiers & ~Input.SHIFT) | shift);
  }

  private List<InputEvent> tap(List<InputEvent.Key> keys, int modifiers) {
    int before = held;
    List<InputEvent> events = hold(modifiers);
    for (InputEvent.Key key : keys) {
      events.add(key);
      events.add(key.released());
    }
    events.addAll(hold(before));
    return events;
  }

  private InputEvent.Key press(int virtualKey) {
    return new InputEvent.Key(
        virtualKey,
        desktop.scanCodeOf(virtualKey),
        EXTENDED.contains(virtualKey) ? InputEvent.Key.EXTENDED : 0);
  }
}
