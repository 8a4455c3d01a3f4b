package org.casement.platform.x11.input;

import java.util.HashMap;
import java.util.Map;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.Secrets;
import org.casement.platform.Clipboard;
import org.casement.platform.Input;
import org.casement.platform.InputInjector;
import org.casement.platform.InputTarget;
import org.casement.screens.control.HeldKeys;
import org.casement.xcb.Core;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;
import org.jspecify.annotations.Nullable;

/** Injects input into an X11 desktop through the XTEST extension. */
final class X11InputInjector implements InputInjector {
  /** Opens the clipboard, on a connection of its own. */
  interface ClipboardOpener {
    Clipboard open() throws CaptureException;
  }

  private static final int KEY_PRESS = 2;
  private static final int MAPPING_NOTIFY = 34;
  private static final int CLIENT_MESSAGE_FORMAT_32 = 33 | 32 << 8;
  private static final int TO_WINDOW_MANAGER = 1 << 19 | 1 << 20;

  private final XConnection x;
  private final Keyboard keyboard;
  private final InputConfinement confinement;
  private final HotKey hotKey;
  private final AutoRepeat autoRepeat;
  private final ClipboardOpener clipboard;
  private final HeldKeys<Integer> heldKeys = new HeldKeys<>();

  /** For each of the guest's buttons that is down, the one that was injected for it. */
  private final Map<Integer, Integer> heldButtons = new HashMap<>();

  private @Nullable Place lastPlace;
  private boolean revoked;

  X11InputInjector(XConnection x, Place place, Secrets secrets, ClipboardOpener clipboard) {
    this.x = x;
    this.clipboard = clipboard;
    autoRepeat = new AutoRepeat(x);
    keyboard = new Keyboard(x);
    confinement = new InputConfinement(x, secrets);
    hotKey = new HotKey(x, HotKey.END);
    if (!place.isScreen()) {
      activate((int) place.window());
    }
  }

  @Override
  public boolean isConfined(InputTarget target) {
    return target.place().map(confinement::isConfined).orElse(true);
  }

  @Override
  public boolean perform(Input input, InputTarget target) {
    readEvents();
    Place place = target.place().orElse(null);
    lastPlace = place;
    heldKeys.follow(input);
    if (input instanceof Input.KeyUp up) {
      heldKeys.release(up.keysym()).ifPresent(keycode -> XTest.key(x, keycode, false));
    }
    keyboard.hold(heldKeys.modifiers());
    Core.xcb_flush(x.handle);
    if (revoked || place == null) {
      return true;
    }
    if (input instanceof Input.Pointer pointer) {
      withServerGrabbed(() -> injectPointer(pointer, place));
    } else if (input instanceof Input.Key key) {
      return type(key, false, place);
    } else if (input instanceof Input.KeyDown down) {
      return type(down.key(), true, place);
    }
    return true;
  }

  @Override
  public boolean holdsKeys() {
    return true;
  }

  @Override
  public Clipboard openClipboard() throws CaptureException {
    return clipboard.open();
  }

  @Override
  public String revokeGesture() {
    return "Ctrl+Alt+End";
  }

  @Override
  public boolean isRevoked() {
    if (!heldKeys.isEmpty() && (lastPlace == null || !confinement.allowsKeys(lastPlace))) {
      releaseKeys();
    }
    revoked |= hotKey.isDown();
    readEvents();
    return revoked || !x.isAlive();
  }

  @Override
  public void close() {
    heldButtons.values().forEach(button -> XTest.button(x, button, false));
    // While the hot key is down, its grab would keep the releases from the focused program.
    Core.xcb_ungrab_keyboard(x.handle, 0);
    releaseKeys();
    keyboard.restore();
    x.sync();
    x.close();
  }

  private boolean type(Input.Key key, boolean staysDown, Place place) {
    if (HeldKeys.modifierOf(key.keysym()) != 0) {
      ifKeysAllowed(place, () -> pressModifier(key.keysym()));
      return true;
    }
    Keyboard.Stroke stroke = keyboard.prepare(key).orElse(null);
    if (stroke == null) {
      return !keyboard.hasRemappedKeys();
    }
    ifKeysAllowed(
        place,
        () ->
            keyboard.type(
                key, stroke, heldKeys.shiftHasChanged(key), () -> strike(key, stroke, staysDown)));
    return true;
  }

  private void pressModifier(int keysym) {
    heldKeys.pressModifier(keysym);
    keyboard.hold(heldKeys.modifiers());
  }

  private void strike(Input.Key key, Keyboard.Stroke stroke, boolean staysDown) {
    int keycode = stroke.keycode();
    // The layout has changed under a held key.
    if (heldKeys.keyOf(key.keysym()).filter(old -> old != keycode).isPresent()) {
      heldKeys.release(key.keysym()).ifPresent(old -> XTest.key(x, old, false));
    }
    if (heldKeys.isDown(keycode)) {
      autoRepeat.repeat(keycode);
    } else if (staysDown) {
      autoRepeat.press(keycode);
    } else {
      keyboard.tap(stroke);
    }
    if (staysDown) {
      heldKeys.press(key, keycode);
    }
  }

  private void ifKeysAllowed(Place place, Runnable work) {
    withServerGrabbed(
        () -> {
          if (confinement.allowsKeys(place)) {
            work.run();
          } else {
            releaseKeys();
          }
        });
  }

  private void releaseKeys() {
    heldKeys.releaseAll().forEach(keycode -> XTest.key(x, keycode, false));
    keyboard.hold(heldKeys.modifiers());
  }

  private void injectPointer(Input.Pointer pointer, Place place) {
    Rect area = place.area();
    boolean inside =
        !area.isEmpty()
            && place.trace(pointer.xIn(area.width()), pointer.yIn(area.height())).stream()
                .anyMatch(pixel -> moveTo(pixel, pointer));
    Integer held = heldButtons.get(pointer.button());
    if (pointer.motion() == Input.Motion.UP && held != null) {
      heldButtons.remove(pointer.button());
      XTest.button(x, held, false);
    } else if (inside
        && held == null
        && (pointer.motion() == Input.Motion.DOWN || pointer.motion() == Input.Motion.WHEEL)) {
      ButtonMapping.read(x).physical(pointer.button()).ifPresent(button -> press(button, pointer));
    }
    if (heldButtons.isEmpty()) {
      heldKeys.drag(0);
    }
    keyboard.hold(heldKeys.modifiers());
  }

  private void press(int button, Input.Pointer pointer) {
    heldKeys.drag(pointer.modifiers());
    keyboard.hold(pointer.modifiers());
    XTest.button(x, button, true);
    if (pointer.motion() == Input.Motion.WHEEL) {
      XTest.button(x, button, false);
    } else {
      heldButtons.put(pointer.button(), button);
    }
  }

  private boolean moveTo(Place pixel, Input.Pointer pointer) {
    Rect spot = new Windows(x).onScreen(pixel).orElse(Rect.EMPTY);
    int left = spot.x();
    int top = spot.y();
    if (spot.isEmpty()
        || !confinement.allowsPointer(pixel, left, top, pointer.motion() == Input.Motion.DOWN)) {
      return false;
    }
    XTest.move(x, left, top);
    // A window may reach past the screen's edge, where the X server stops the pointer. So check
    // that the pointer has arrived.
    return x.reply(Core.xcb_query_pointer(x.handle, x.root))
        .filter(at -> at.getShort(16) == left && at.getShort(18) == top)
        .isPresent();
  }

  /**
   * Grabs the X server, so that no other program can move a window or the focus between the check
   * and the input.
   */
  private void withServerGrabbed(Runnable work) {
    Core.xcb_grab_server(x.handle);
    try {
      work.run();
    } finally {
      Core.xcb_ungrab_server(x.handle);
      x.sync();
    }
  }

  /** Drains the event queue. A key press can only be the hot key, since no other is grabbed. */
  private void readEvents() {
    boolean layoutChanged = false;
    for (int event = x.nextEvent(); event != XConnection.NO_EVENT; event = x.nextEvent()) {
      revoked |= event == KEY_PRESS;
      layoutChanged |= event == MAPPING_NOTIFY || autoRepeat.isLayoutEvent(event);
    }
    if (layoutChanged) {
      keyboard.reloadLayout();
    }
  }

  /**
   * Asks the window manager to raise and focus the shared window. The presenter has just granted
   * control in another window, which probably covers it.
   */
  private void activate(int window) {
    int[] message = {CLIENT_MESSAGE_FORMAT_32, window, x.atom("_NET_ACTIVE_WINDOW"), 2, 0, 0, 0, 0};
    Core.xcb_send_event(x.handle, 0, x.root, TO_WINDOW_MANAGER, message);
  }
}
