package org.casement.platform.wayland.input;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.portal.RemoteDesktop;

/** Presses buttons with their modifiers, and knows which are down. */
final class HeldInput {
  /** The evdev codes of the left, middle and right buttons. */
  private static final List<Integer> BUTTONS = List.of(0x110, 0x112, 0x111);

  private static final int WHEEL_LEFT = 6;

  final GuestKeys keys;

  private final RemoteDesktop desktop;
  private final Set<Integer> buttons = new HashSet<>();

  HeldInput(RemoteDesktop desktop) {
    this.desktop = desktop;
    keys = new GuestKeys(desktop::key);
  }

  boolean isDragging() {
    return !buttons.isEmpty();
  }

  void press(int button, int with) throws BusException {
    if (button >= 1 && button <= BUTTONS.size() && buttons.add(button)) {
      keys.drag(with);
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
    keys.drag(with);
    desktop.wheel(button >= WHEEL_LEFT, button % 2 == 0 ? -1 : 1);
    relax();
  }

  void releaseAll() throws BusException {
    for (int button : List.copyOf(buttons)) {
      release(button);
    }
    keys.releaseAll();
  }

  private void relax() throws BusException {
    if (!isDragging()) {
      keys.drag(0);
    }
  }
}
