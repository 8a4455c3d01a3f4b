package org.casement.control;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.xcb.Core;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;

/** Injects input into an X11 desktop through the XTEST extension. */
final class X11InputInjector implements InputInjector {
  private static final int KEY_PRESS = 2;
  private static final int MAPPING_NOTIFY = 34;
  private static final int CLIENT_MESSAGE_FORMAT_32 = 33 | 32 << 8;
  private static final int TO_WINDOW_MANAGER = 1 << 19 | 1 << 20;

  private final XConnection x;
  private final Keyboard keyboard;
  private final InputConfinement confinement;
  private final ControlBanner banner;
  private final Set<Integer> heldButtons = new HashSet<>();
  private boolean revoked;

  private X11InputInjector(XConnection x, Supplier<List<Place>> secrets, String guest) {
    this.x = x;
    keyboard = new Keyboard(x);
    confinement = new InputConfinement(x, secrets);
    banner = new ControlBanner(x, keyboard, guest);
  }

  static InputInjector open(Place place, String guest, Supplier<List<Place>> secrets)
      throws CaptureException {
    XConnection x = XConnection.open();
    try {
      x.requireExtension("XTEST");
      x.reply(XTest.xcb_test_get_version(x.handle, 2, 1));
      var injector = new X11InputInjector(x, secrets, guest);
      if (!place.isScreen()) {
        injector.activate((int) place.window());
      }
      return injector;
    } catch (CaptureException | LinkageError e) {
      x.close();
      throw e instanceof CaptureException known
          ? known
          : new CaptureException(
              "Remote control needs the system libraries libxcb-xtest.so.0 and libxcb-shape.so.0; install them.",
              e);
    }
  }

  @Override
  public boolean perform(Input input, Place place) {
    readEvents();
    if (revoked) {
      return true;
    }
    if (input instanceof Input.Pointer pointer) {
      withServerGrabbed(() -> injectPointer(pointer, place));
    } else if (input instanceof Input.Key key
        && !Keysyms.isReserved(key, confinement.isConfined(place))) {
      return type(key, place);
    }
    return true;
  }

  @Override
  public boolean checkStillAllowed(Place place) {
    banner.show(place);
    revoked |= banner.isHotKeyDown();
    readEvents();
    return !revoked && x.isAlive();
  }

  @Override
  public void close() {
    heldButtons.forEach(button -> XTest.button(x, button, false));
    keyboard.restore();
    x.sync();
    x.close();
  }

  private boolean type(Input.Key key, Place place) {
    Optional<Keyboard.Stroke> stroke = keyboard.prepare(key.keysym());
    if (stroke.isEmpty()) {
      return !keyboard.hasRemappedKeys();
    }
    withServerGrabbed(
        () -> {
          if (confinement.allowsKeys(place)) {
            keyboard.type(key, stroke.get());
          }
        });
    return true;
  }

  private void injectPointer(Input.Pointer pointer, Place place) {
    boolean inside =
        new Windows(x).onScreen(place).filter(area -> moveWithin(area, pointer, place)).isPresent();
    // Window managers move and shade windows on a click with Alt or Super, so a guest who has only
    // a part of the desktop cannot use those.
    int modifiers =
        confinement.isConfined(place)
            ? pointer.modifiers() & (Input.SHIFT | Input.CONTROL)
            : pointer.modifiers();
    if (inside && pointer.motion() == Input.Motion.WHEEL) {
      keyboard.hold(modifiers);
      XTest.button(x, pointer.button(), true);
      XTest.button(x, pointer.button(), false);
    } else if (inside
        && pointer.motion() == Input.Motion.DOWN
        && heldButtons.add(pointer.button())) {
      keyboard.hold(modifiers);
      XTest.button(x, pointer.button(), true);
    } else if (pointer.motion() == Input.Motion.UP && heldButtons.remove(pointer.button())) {
      XTest.button(x, pointer.button(), false);
    }
    if (heldButtons.isEmpty()) {
      keyboard.hold(0);
    }
  }

  private boolean moveWithin(Rect area, Input.Pointer pointer, Place place) {
    int left = area.x() + (int) ((long) pointer.x() * area.width() / Input.SCALE);
    int top = area.y() + (int) ((long) pointer.y() * area.height() / Input.SCALE);
    if (!confinement.allowsPointer(place, left, top, pointer.motion() == Input.Motion.DOWN)) {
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
      layoutChanged |= event == MAPPING_NOTIFY;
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
