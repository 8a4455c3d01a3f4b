package org.casement.platform.windows.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.Input;
import org.casement.platform.windows.win32.InputEvent;
import org.casement.platform.windows.win32.InputEvent.Mouse;
import org.casement.screens.control.HeldKeys;

/** Turns one guest's input into Windows' events, and sends those that are allowed. */
final class GuestInput {
  private static final int FULL_SCALE = 65_536;
  private static final int WHEEL_STEP = 120;

  private final Desktop desktop;
  private final Confinement confinement;
  private final HeldKeys<InputEvent.Key> heldKeys = new HeldKeys<>();
  private final Keyboard keyboard;

  /** The flag that releases each of the guest's buttons that is down. */
  private final Map<Integer, Integer> releases = new HashMap<>();

  private Optional<Place> lastPlace = Optional.empty();

  GuestInput(Desktop desktop) {
    this.desktop = desktop;
    confinement = new Confinement(desktop);
    keyboard = new Keyboard(desktop, heldKeys);
  }

  boolean isConfined(Place place) {
    return confinement.isConfined(place);
  }

  void perform(Input input, Place place) {
    lastPlace = Optional.of(place);
    release(input);
    if (input instanceof Input.Pointer pointer) {
      point(pointer, place);
    } else if (input instanceof Input.Key key) {
      type(key, false, place);
    } else if (input instanceof Input.KeyDown down) {
      type(down.key(), true, place);
    }
  }

  /** Releases the keys that this input lets go of, which needs no place. */
  void release(Input input) {
    heldKeys.follow(input);
    List<InputEvent> events = new ArrayList<>();
    if (input instanceof Input.KeyUp up) {
      heldKeys.release(up.keysym()).ifPresent(key -> events.add(key.released()));
    }
    events.addAll(keyboard.hold(heldKeys.modifiers()));
    desktop.send(events);
  }

  /** Releases the keys if the focus has gone to a window in which the guest may not type. */
  void checkFocus() {
    if (!heldKeys.isEmpty() && lastPlace.filter(confinement::allowsKeys).isEmpty()) {
      releaseKeys();
    }
  }

  void releaseAll() {
    desktop.send(releases.values().stream().map(flag -> new Mouse(0, 0, 0, flag)).toList());
    releases.clear();
    heldKeys.drag(0);
    releaseKeys();
  }

  /** Aims at the middle of the pixel, since Windows rounds down. */
  static int fraction(int offset, int size) {
    return (int) ((2L * offset + 1) * FULL_SCALE / (2L * size));
  }

  private void type(Input.Key key, boolean staysDown, Place place) {
    if (confinement.allowsKeys(place)) {
      desktop.send(keyboard.type(key, staysDown));
    } else {
      releaseKeys();
    }
  }

  private void releaseKeys() {
    List<InputEvent> events = new ArrayList<>();
    heldKeys.releaseAll().forEach(key -> events.add(key.released()));
    events.addAll(keyboard.hold(heldKeys.modifiers()));
    desktop.send(events);
  }

  private void point(Input.Pointer pointer, Place place) {
    Rect area = place.area();
    boolean inside =
        !area.isEmpty()
            && place.trace(pointer.xIn(area.width()), pointer.yIn(area.height())).stream()
                .anyMatch(pixel -> moveTo(pixel, pointer));
    List<InputEvent> events = new ArrayList<>();
    int button = pointer.button();
    if (pointer.motion() == Input.Motion.UP) {
      Integer release = releases.remove(button);
      if (release != null) {
        events.add(new Mouse(0, 0, 0, release));
      }
    } else if (inside && pointer.motion() == Input.Motion.DOWN && !releases.containsKey(button)) {
      int press = pressOf(button);
      releases.put(button, press << 1);
      heldKeys.drag(pointer.modifiers());
      events.addAll(keyboard.hold(pointer.modifiers()));
      events.add(new Mouse(0, 0, 0, press));
    } else if (inside
        && pointer.motion() == Input.Motion.WHEEL
        && (desktop.wheelFollowsPointer() || confinement.allowsKeys(place))) {
      int step = button == 4 || button == 7 ? WHEEL_STEP : -WHEEL_STEP;
      events.addAll(keyboard.hold(pointer.modifiers()));
      events.add(new Mouse(0, 0, step, button < 6 ? Mouse.WHEEL : Mouse.HORIZONTAL_WHEEL));
    }
    if (releases.isEmpty()) {
      heldKeys.drag(0);
    }
    events.addAll(keyboard.hold(heldKeys.modifiers()));
    desktop.send(events);
  }

  /** A window may reach past the monitors' edges, where the pointer stops. */
  private boolean moveTo(Place pixel, Input.Pointer pointer) {
    Rect spot = confinement.areaOf(pixel).orElse(Rect.EMPTY);
    int x = spot.x();
    int y = spot.y();
    Rect screen = desktop.virtualScreen();
    if (!screen.intersects(spot)
        || !confinement.allowsPointer(pixel, x, y, pointer.motion() == Input.Motion.DOWN)) {
      return false;
    }
    desktop.send(
        List.of(
            new Mouse(
                fraction(x - screen.x(), screen.width()),
                fraction(y - screen.y(), screen.height()),
                0,
                Mouse.MOVE | Mouse.ABSOLUTE | Mouse.VIRTUAL_DESKTOP)));
    return desktop.settlePointer(x, y);
  }

  /** SendInput names physical buttons, which Windows then swaps for a left-handed mouse. */
  private int pressOf(int button) {
    if (button == 2) {
      return Mouse.MIDDLE_DOWN;
    }
    return (button == 1) != desktop.swapsButtons() ? Mouse.LEFT_DOWN : Mouse.RIGHT_DOWN;
  }
}
