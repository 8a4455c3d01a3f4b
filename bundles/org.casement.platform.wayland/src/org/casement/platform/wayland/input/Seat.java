package org.casement.platform.wayland.input;

import java.util.OptionalLong;
import java.util.function.Consumer;
import org.casement.capture.Rect;
import org.casement.platform.Input;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.screens.control.HeldKeys;

/**
 * A guest's mouse and keyboard, once the desktop has allowed them. It decides which input is safe
 * to pass on. One thread at a time may call it.
 */
final class Seat {
  /** Input that is still not known to be safe after this long is dropped. */
  private static final long PATIENCE_MILLIS = 3_000;

  /** Each check waits for the UI thread. */
  private static final long FOCUS_CHECK_MILLIS = 200;

  private final GuestPointer pointer;
  private final HeldInput held;
  private final Rect shown;
  private final Consumer<String> notices;
  private final OwnWindows ownWindows = new OwnWindows();

  /** Whether the focus is where the guest's own click has put it, and so within the picture. */
  private boolean clicked;

  private long nextFocusCheck = Long.MIN_VALUE;
  private OptionalLong waitingSince = OptionalLong.empty();

  Seat(GuestPointer pointer, HeldInput held, Rect shown, Consumer<String> notices) {
    this.pointer = pointer;
    this.held = held;
    this.shown = shown;
    this.notices = notices;
  }

  /** See {@link org.casement.platform.InputInjector#perform}. */
  boolean perform(Input input, boolean confined) throws BusException {
    long now = Sightings.nowMillis();
    clicked &= !pointer.tracker.takeStrayed();
    boolean done = true;
    if (pointer.tracker.presenterHasPriority(now)) {
      held.releaseAll();
    } else {
      held.keys.follow(input);
      if (input instanceof Input.Pointer event) {
        done = point(event);
      } else if (input instanceof Input.Key key) {
        done = type(key, false, confined);
      } else if (input instanceof Input.KeyDown down) {
        done = type(down.key(), true, confined);
      }
    }
    long since = waitingSince.orElse(now);
    done |= now - since > PATIENCE_MILLIS;
    waitingSince = done ? OptionalLong.empty() : OptionalLong.of(since);
    return done;
  }

  /** Releases the keys once the presenter uses the mouse, or one of our windows has the focus. */
  void checkFocus() throws BusException {
    long now = Sightings.nowMillis();
    if (!held.keys.areDown()) {
      return;
    }
    if (pointer.tracker.presenterHasPriority(now)) {
      held.releaseAll();
    } else if (now >= nextFocusCheck) {
      if (ownWindows.haveFocus() == OwnWindows.Answer.YES) {
        held.keys.releaseAll();
      }
      nextFocusCheck = Sightings.nowMillis() + FOCUS_CHECK_MILLIS;
    }
  }

  boolean wasShaken() {
    return pointer.tracker.wasShaken();
  }

  void release() throws BusException {
    held.releaseAll();
  }

  private boolean point(Input.Pointer event) throws BusException {
    var target =
        new Point(shown.x() + event.xIn(shown.width()), shown.y() + event.yIn(shown.height()));
    if (target.isIn(shown) && waitingSince.isPresent()) {
      pointer.placeAt(target);
    } else if (target.isIn(shown)) {
      pointer.moveTo(target);
    }
    if (held.isDragging()) {
      held.keys.drag(event.modifiers());
    }
    if (event.motion() == Input.Motion.UP) {
      held.release(event.button());
    }
    boolean presses = event.motion() == Input.Motion.DOWN || event.motion() == Input.Motion.WHEEL;
    return !presses || !target.isIn(shown) || (pointer.hasArrived(target) && press(event));
  }

  private boolean press(Input.Pointer event) throws BusException {
    OwnWindows.Answer ours = ownWindows.havePointer();
    if (ours == OwnWindows.Answer.NO && event.motion() == Input.Motion.WHEEL) {
      held.scroll(event.button(), event.modifiers());
    } else if (ours == OwnWindows.Answer.NO) {
      held.press(event.button(), event.modifiers());
      clicked = true;
    }
    return ours != OwnWindows.Answer.UNKNOWN;
  }

  private boolean type(Input.Key key, boolean staysDown, boolean confined) throws BusException {
    if (confined && !clicked) {
      held.keys.releaseAll();
      if (HeldKeys.modifierOf(key.keysym()) == 0) {
        notices.accept(
            "The guest must click in the picture before typing, because the focus may be on a window that they cannot see.");
      }
      return true;
    }
    OwnWindows.Answer ours = ownWindows.haveFocus();
    if (ours == OwnWindows.Answer.YES) {
      held.keys.releaseAll();
    } else if (ours == OwnWindows.Answer.NO && staysDown) {
      held.keys.press(key);
    } else if (ours == OwnWindows.Answer.NO) {
      held.keys.tap(key);
    }
    return ours != OwnWindows.Answer.UNKNOWN;
  }
}
