package org.casement.platform.wayland.input;

import java.util.Optional;
import org.casement.platform.Input;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.screens.control.HeldKeys;

/**
 * Presses keys and modifiers, and knows which are down. Under Wayland each program repeats a held
 * key by itself, with the modifiers of the moment, so the guest's repeats press nothing.
 */
final class GuestKeys {
  /** See {@link org.casement.platform.wayland.portal.RemoteDesktop#key}. */
  interface Device {
    void key(int keysym, boolean down) throws BusException;
  }

  /** The key that programs repeat, with the guest's modifiers and those that it needs. */
  private record Repeating(int keysym, int guests, int needed) {}

  private final Device device;
  private final HeldKeys<Integer> held = new HeldKeys<>();
  private Optional<Repeating> repeating = Optional.empty();
  private int modifiers;

  GuestKeys(Device device) {
    this.device = device;
  }

  boolean areDown() {
    return !held.isEmpty();
  }

  /** Releases the keys that this input lets go of. Call it first, for every input. */
  void follow(Input input) throws BusException {
    held.follow(input);
    repeating = repeating.filter(key -> key.guests == input.modifiers());
    Integer released =
        input instanceof Input.KeyUp up ? held.keyOf(up.keysym()).orElse(null) : null;
    if (released != null) {
      release(released);
    }
    settle();
  }

  void tap(Input.Key key) throws BusException {
    int keysym = Keysyms.of(key);
    makeWayFor(keysym);
    release(Keysyms.unshifted(key));
    hold(Keysyms.modifiersOf(key));
    try {
      device.key(keysym, true);
    } finally {
      device.key(keysym, false);
    }
    settle();
  }

  void press(Input.Key key) throws BusException {
    if (HeldKeys.modifierOf(key.keysym()) != 0) {
      held.pressModifier(key.keysym());
      settle();
      return;
    }
    int keysym = Keysyms.unshifted(key);
    int needed = held.shiftHasChanged(key) ? key.modifiers() : Keysyms.modifiersOfUnshifted(key);
    boolean wasDown = held.isDown(keysym);
    makeWayFor(keysym);
    held.press(key, keysym);
    repeating = Optional.of(new Repeating(keysym, key.modifiers(), needed));
    settle();
    if (!wasDown) {
      device.key(keysym, true);
    }
  }

  /** Holds the modifiers of a click or the wheel, or 0 once that is over. */
  void drag(int with) throws BusException {
    repeating = Optional.empty();
    held.drag(with);
    settle();
  }

  void releaseAll() throws BusException {
    repeating = Optional.empty();
    for (int keysym : held.releaseAll()) {
      device.key(keysym, false);
    }
    settle();
  }

  /** The compositor holds Shift or AltGr as long as a key needs it, which would change the next. */
  private void makeWayFor(int next) throws BusException {
    for (int keysym : held.keys()) {
      if (keysym != next && Keysyms.mayNeedModifier(keysym)) {
        release(keysym);
      }
    }
  }

  private void release(int keysym) throws BusException {
    if (held.isDown(keysym)) {
      held.forget(keysym);
      repeating = repeating.filter(key -> key.keysym != keysym);
      device.key(keysym, false);
    }
  }

  private void settle() throws BusException {
    hold(repeating.map(Repeating::needed).orElse(held.modifiers()));
  }

  private void hold(int wanted) throws BusException {
    for (int keysym : HeldKeys.MODIFIER_KEYS) {
      int bit = HeldKeys.modifierOf(keysym);
      if (((wanted ^ modifiers) & bit) != 0) {
        modifiers ^= bit;
        device.key(keysym, (wanted & bit) != 0);
      }
    }
  }
}
