package org.casement.platform.wayland.input;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.casement.platform.Input;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.portal.RemoteDesktop;

/** Presses buttons and keys, and knows which are down. Modifiers stay down only during a drag. */
final class HeldInput {
  /** The evdev codes of the left, middle and right buttons. */
  private static final List<Integer> BUTTONS = List.of(0x110, 0x112, 0x111);

  private static final int WHEEL_LEFT = 6;

  private final RemoteDesktop desktop;
  private final Set<Integer> buttons = new HashSet<>();
  private int modifiers;

  HeldInput(RemoteDesktop desktop) {
    this.desktop = desktop;
  }

  boolean isDragging() {
    return !buttons.isEmpty();
  }

  void press(int button, int with) throws BusException {
    if (button >= 1 && button <= BUTTONS.size() && buttons.add(button)) {
      hold(with);
      desktop.button(BUTTONS.get(button - 1), true);
    }
  }

  void release(int button) throws BusException {
    if (buttons.remove(button)) {
      desktop.button(BUTTONS.get(button - 1), false);
      relax();
    }
  }

  /** Takes a button from 4 to 7, for up, down, left and right. */
  void scroll(int button, int with) throws BusException {
    hold(with);
    desktop.wheel(button >= WHEEL_LEFT, button % 2 == 0 ? -1 : 1);
    relax();
  }

  void type(Input.Key key) throws BusException {
    int keysym = Keysyms.of(key);
    hold(Keysyms.modifiersOf(key));
    try {
      desktop.key(keysym, true);
    } finally {
      desktop.key(keysym, false);
    }
    relax();
  }

  /** Makes exactly these modifiers be down. */
  void hold(int wanted) throws BusException {
    for (Map.Entry<Integer, Integer> key : Keysyms.MODIFIERS.entrySet()) {
      if (((wanted ^ modifiers) & key.getKey()) != 0) {
        modifiers ^= key.getKey();
        desktop.key(key.getValue(), (wanted & key.getKey()) != 0);
      }
    }
  }

  void releaseAll() throws BusException {
    for (int button : List.copyOf(buttons)) {
      release(button);
    }
    relax();
  }

  private void relax() throws BusException {
    if (!isDragging()) {
      hold(0);
    }
  }
}
