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

/** The mouse and keyboard of an X11 desktop. */
final class XHands implements Hands {
  private static final int KEY_PRESS = 2;
  private static final int MAPPING_CHANGED = 34;
  private static final int CLIENT_MESSAGE_OF_WORDS = 33 | 32 << 8;
  private static final int TO_WINDOW_MANAGER = 1 << 19 | 1 << 20;

  private final XConnection x;
  private final Keyboard keyboard;
  private final Reach reach;
  private final Alarm alarm;
  private final Set<Integer> buttons = new HashSet<>();
  private boolean takenBack;

  private XHands(XConnection x, Supplier<List<Place>> secrets, String guest) {
    this.x = x;
    keyboard = new Keyboard(x);
    reach = new Reach(x, secrets);
    alarm = new Alarm(x, keyboard, guest);
  }

  static Hands open(Place place, String guest, Supplier<List<Place>> secrets)
      throws CaptureException {
    XConnection x = XConnection.open();
    try {
      x.requireExtension("XTEST");
      x.reply(XTest.xcb_test_get_version(x.handle, 2, 1));
      var hands = new XHands(x, secrets, guest);
      if (!place.isScreen()) {
        hands.activate((int) place.window());
      }
      return hands;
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
    if (takenBack) {
      return true;
    }
    if (input instanceof Input.Pointer pointer) {
      undisturbed(() -> point(pointer, place));
    } else if (input instanceof Input.Key key && !Keysyms.escapes(key, reach.isConfined(place))) {
      return type(key, place);
    }
    return true;
  }

  @Override
  public boolean isWelcome(Place place) {
    alarm.show(place);
    takenBack |= alarm.isHotKeyDown();
    readEvents();
    return !takenBack && x.isAlive();
  }

  @Override
  public void close() {
    buttons.forEach(button -> XTest.button(x, button, false));
    keyboard.restore();
    x.sync();
    x.close();
  }

  private boolean type(Input.Key key, Place place) {
    Optional<Keyboard.Stroke> stroke = keyboard.prepare(key.keysym());
    if (stroke.isEmpty()) {
      return !keyboard.hasLoans();
    }
    undisturbed(
        () -> {
          if (reach.allowsKeys(place)) {
            keyboard.type(key, stroke.get());
          }
        });
    return true;
  }

  private void point(Input.Pointer pointer, Place place) {
    boolean reached =
        new Windows(x).onScreen(place).filter(area -> moveWithin(area, pointer, place)).isPresent();
    // Window managers move and shade windows with these.
    int modifiers =
        reach.isConfined(place)
            ? pointer.modifiers() & (Input.SHIFT | Input.CONTROL)
            : pointer.modifiers();
    if (reached && pointer.motion() == Input.Motion.WHEEL) {
      keyboard.hold(modifiers);
      XTest.button(x, pointer.button(), true);
      XTest.button(x, pointer.button(), false);
    } else if (reached && pointer.motion() == Input.Motion.DOWN && buttons.add(pointer.button())) {
      keyboard.hold(modifiers);
      XTest.button(x, pointer.button(), true);
    } else if (pointer.motion() == Input.Motion.UP && buttons.remove(pointer.button())) {
      XTest.button(x, pointer.button(), false);
    }
    if (buttons.isEmpty()) {
      keyboard.hold(0);
    }
  }

  private boolean moveWithin(Rect area, Input.Pointer pointer, Place place) {
    int left = area.x() + (int) ((long) pointer.x() * area.width() / Input.SCALE);
    int top = area.y() + (int) ((long) pointer.y() * area.height() / Input.SCALE);
    if (!reach.allowsPointer(place, left, top, pointer.motion() == Input.Motion.DOWN)) {
      return false;
    }
    XTest.move(x, left, top);
    // The server stops the pointer at the edge of the screen, which a window may reach past.
    return x.reply(Core.xcb_query_pointer(x.handle, x.root))
        .filter(at -> at.getShort(16) == left && at.getShort(18) == top)
        .isPresent();
  }

  /** No other program can move a window or the focus between the check and the input. */
  private void undisturbed(Runnable work) {
    Core.xcb_grab_server(x.handle);
    try {
      work.run();
    } finally {
      Core.xcb_ungrab_server(x.handle);
      x.sync();
    }
  }

  private void readEvents() {
    boolean remapped = false;
    for (int event = x.nextEvent(); event != XConnection.NO_EVENT; event = x.nextEvent()) {
      takenBack |= event == KEY_PRESS;
      remapped |= event == MAPPING_CHANGED;
    }
    if (remapped) {
      keyboard.reread();
    }
  }

  /** The presenter has just pressed a button in another window, which probably covers this one. */
  private void activate(int window) {
    int[] message = {CLIENT_MESSAGE_OF_WORDS, window, x.atom("_NET_ACTIVE_WINDOW"), 2, 0, 0, 0, 0};
    Core.xcb_send_event(x.handle, 0, x.root, TO_WINDOW_MANAGER, message);
  }
}
