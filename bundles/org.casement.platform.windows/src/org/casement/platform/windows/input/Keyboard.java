package org.casement.platform.windows.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.casement.platform.Input;
import org.casement.platform.windows.win32.InputEvent;
import org.casement.screens.control.HeldKeys;

/**
 * Types characters whatever the presenter's layout and Caps Lock. A held one goes as the layout's
 * key if that gives the same character, since games look at keys, and any other goes as Unicode.
 * Programs know their shortcuts only by virtual keys, so those go by the layout.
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

  /** The virtual key for the space bar, and for each keysym that is no character. */
  private static final Map<Integer, Integer> NAMED =
      Map.ofEntries(
          Map.entry(0x20, 0x20), // space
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

  /** A virtual key, and the modifiers to press it with. */
  private record Stroke(int virtualKey, int modifiers) {}

  private final Desktop desktop;
  private final HeldKeys<InputEvent.Key> heldKeys;
  private int held;

  Keyboard(Desktop desktop, HeldKeys<InputEvent.Key> heldKeys) {
    this.desktop = desktop;
    this.heldKeys = heldKeys;
  }

  /**
   * Returns the events for a key, which are none if the layout has no key for a shortcut. Windows
   * does not repeat an injected key by itself, and takes a second press as a repeat.
   */
  List<InputEvent> type(Input.Key key, boolean staysDown) {
    if (HeldKeys.modifierOf(key.keysym()) != 0) {
      heldKeys.pressModifier(key.keysym());
      return hold(heldKeys.modifiers());
    }
    int character = key.character().orElse(' ');
    // Buttons and players take the space bar as a key.
    if (character == ' ') {
      return named(key).map(stroke -> strike(key, stroke, staysDown)).orElse(List.of());
    }
    if ((key.modifiers() & ~Input.SHIFT) != 0) {
      return shortcut(character, key.modifiers())
          .map(stroke -> strike(key, stroke, staysDown))
          .orElse(List.of());
    }
    return (staysDown ? inLayout(key, character) : Optional.<Stroke>empty())
        .map(stroke -> strike(key, stroke, true))
        .orElseGet(() -> unicode(character));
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

  private static Optional<Stroke> named(Input.Key key) {
    int function = key.keysym() - KEYSYM_F1;
    Optional<Integer> virtualKey =
        function >= 0 && function < 12
            ? Optional.of(VK_F1 + function)
            : Optional.ofNullable(NAMED.get(key.keysym()));
    return virtualKey.map(found -> new Stroke(found, key.modifiers()));
  }

  private Optional<Stroke> shortcut(int character, int modifiers) {
    if (character < 0x80 && Character.isLetter(character)) {
      // Every layout has these virtual keys, even one that types no Latin letters.
      return Optional.of(new Stroke(Character.toUpperCase(character), modifiers));
    }
    return find(character)
        .map(found -> new Stroke(found.virtualKey, (modifiers & ~Input.SHIFT) | found.modifiers));
  }

  private Optional<Stroke> inLayout(Input.Key key, int character) {
    if (heldKeys.shiftHasChanged(key)) {
      return heldKeys
          .keyOf(key.keysym())
          .map(down -> new Stroke(down.virtualKey(), key.modifiers()));
    }
    // Caps Lock reverses Shift for some keys.
    return find(character).stream()
        .flatMap(
            found -> Stream.of(found, new Stroke(found.virtualKey, found.modifiers ^ Input.SHIFT)))
        .filter(stroke -> desktop.types(stroke.virtualKey, stroke.modifiers != 0, (char) character))
        .findFirst();
  }

  /** Finds the key for a character, unless it needs more than Shift. */
  private Optional<Stroke> find(int character) {
    int found = Character.isBmpCodePoint(character) ? desktop.keyOf((char) character) : -1;
    return (found & ~(SHIFT_STATE | 0xff)) != 0
        ? Optional.empty()
        : Optional.of(new Stroke(found & 0xff, (found & SHIFT_STATE) != 0 ? Input.SHIFT : 0));
  }

  private List<InputEvent> strike(Input.Key key, Stroke stroke, boolean staysDown) {
    InputEvent.Key press = press(stroke.virtualKey);
    List<InputEvent.Key> events = new ArrayList<>();
    // The layout has changed under a held key.
    if (heldKeys.keyOf(key.keysym()).filter(old -> !old.equals(press)).isPresent()) {
      heldKeys.release(key.keysym()).ifPresent(old -> events.add(old.released()));
    }
    events.add(press);
    if (staysDown) {
      heldKeys.press(key, press);
    } else if (!heldKeys.isDown(press)) {
      events.add(press.released());
    }
    return with(stroke.modifiers, events);
  }

  private List<InputEvent> unicode(int character) {
    return with(
        0,
        Character.toString(character)
            .chars()
            .mapToObj(it -> new InputEvent.Key(0, it, InputEvent.Key.UNICODE))
            .flatMap(press -> Stream.of(press, press.released()))
            .toList());
  }

  private List<InputEvent> with(int modifiers, List<InputEvent.Key> keys) {
    int before = held;
    List<InputEvent> events = hold(modifiers);
    events.addAll(keys);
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
