package org.casement.control;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.casement.platform.Input;

/**
 * Withholds the input on which the desktop itself would act, rather than the shared program. It
 * remembers the keys that are down, because a shortcut can be put together in any order.
 */
final class InputPolicy {
  /** Window managers act on Super alone, and on a click with Alt or Super. */
  private static final int HARMLESS_MODIFIERS = Input.SHIFT | Input.CONTROL;

  /** Without the modifier keys. */
  private final Set<Integer> down = new LinkedHashSet<>();

  private boolean modifiersDown;

  /**
   * Returns what to inject for this input.
   *
   * @param confined whether only a part of the desktop is shared
   */
  List<Input> admit(Input input, boolean confined) {
    Input allowed = allowed(input, confined).orElse(null);
    if (allowed == null) {
      return List.of();
    }
    List<Input> admitted = new ArrayList<>();
    if (allowed instanceof Input.KeyUp up) {
      down.remove(up.keysym());
    } else if (allowed instanceof Input.KeyDown pressed) {
      down.remove(pressed.key().keysym());
    }
    // A desktop may repeat a held key, which must not become a shortcut under new modifiers.
    for (int keysym : List.copyOf(down)) {
      var repeated = new Input.Key(keysym, allowed.modifiers());
      if (isReserved(repeated, confined) || Shortcuts.pastes(repeated)) {
        down.remove(keysym);
        admitted.add(new Input.KeyUp(keysym, 0));
      }
    }
    if (allowed instanceof Input.KeyDown pressed
        && KeyNames.modifierOf(pressed.key().keysym()) == 0) {
      down.add(pressed.key().keysym());
    }
    modifiersDown = allowed.modifiers() != 0;
    admitted.add(allowed);
    return admitted;
  }

  /** Returns the releases of all keys that are down. */
  List<Input> releaseKeys() {
    List<Input> releases = new ArrayList<>();
    down.forEach(keysym -> releases.add(new Input.KeyUp(keysym, 0)));
    if (modifiersDown) {
      // This lifts the other modifiers too, because it lacks them.
      releases.add(new Input.KeyUp(Input.KeyDown.CONTROL_KEY, 0));
    }
    down.clear();
    modifiersDown = false;
    return releases;
  }

  private static Optional<Input> allowed(Input input, boolean confined) {
    int modifiers = confined ? input.modifiers() & HARMLESS_MODIFIERS : input.modifiers();
    if (input instanceof Input.Pointer pointer) {
      return Optional.of(
          new Input.Pointer(
              pointer.motion(), pointer.x(), pointer.y(), pointer.button(), modifiers));
    }
    if (input instanceof Input.KeyUp up) {
      return Optional.of(new Input.KeyUp(up.keysym(), modifiers));
    }
    if (input instanceof Input.KeyDown pressed) {
      int keysym = pressed.key().keysym();
      int modifier = KeyNames.modifierOf(keysym);
      if (modifier == 0) {
        return Optional.of(input).filter(any -> !isReserved(pressed.key(), confined));
      }
      return (modifier & modifiers) == 0
          ? Optional.empty()
          : Optional.of(new Input.KeyDown(new Input.Key(keysym, modifiers)));
    }
    return Optional.of(input)
        .filter(any -> input instanceof Input.Key key && !isReserved(key, confined));
  }

  /** Keys that switch consoles or end the session are reserved even if all is shared. */
  private static boolean isReserved(Input.Key key, boolean confined) {
    int keysym = key.keysym();
    boolean control = (key.modifiers() & Input.CONTROL) != 0;
    boolean alt = (key.modifiers() & Input.ALT) != 0;
    boolean function = KeyNames.isFunctionKey(keysym);
    if (control && alt) {
      return confined || (key.character().isEmpty() && !KeyNames.isArrow(keysym));
    }
    return confined
        && ((key.modifiers() & Input.META) != 0
            || (control && (keysym == KeyNames.ESCAPE || function))
            || (alt
                && (function
                    || keysym == KeyNames.TAB
                    || keysym == KeyNames.ESCAPE
                    || keysym == ' '
                    || keysym == '`')));
  }
}
