package org.casement.platform.x11.input;

import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes a held key repeat exactly when the guest's does. The server's settings change only within
 * one call, so call these with the server grabbed, and no program sees them changed.
 */
final class AutoRepeat {
  private static final Logger LOG = LoggerFactory.getLogger(AutoRepeat.class);
  private static final int AUTO_REPEAT_MODE = 1 << 7;
  private static final int CORE_KEYBOARD = 0x100;
  private static final int TIMING_AND_KEYS = 1 | 1 << 30;
  private static final int NEW_KEYBOARD_AND_MAP = 1 | 2;
  private static final int WHOLE_MAP = 0xff;
  private static final int SOONEST_MILLIS = 1;
  private static final int LATEST_MILLIS = 0xffff;

  /** Long enough for the server's timer to expire. */
  private static final int PAUSE_MILLIS = 3;

  private final XConnection x;
  private final Optional<Integer> xkbEvent;

  AutoRepeat(XConnection x) {
    this.x = x;
    xkbEvent = useXkb(x);
  }

  /** A connection that uses XKB is told of a new layout by this event. */
  boolean isLayoutEvent(int type) {
    return xkbEvent.equals(Optional.of(type));
  }

  /** Presses a key that then stays silent. The server starts its timer only at the press. */
  void press(int keycode) {
    withRepeat(false, () -> XTest.key(x, keycode, true));
  }

  /**
   * Types a held key once more. XTEST cannot send a repeat, and toolkits would report a release and
   * a press as just that. But a second press starts the server's timer, which is let run once.
   */
  void repeat(int keycode) {
    ByteBuffer controls =
        xkbEvent
            .flatMap(any -> x.reply(Xkb.xcb_xkb_get_controls(x.handle, CORE_KEYBOARD)))
            .orElse(null);
    int bit = 1 << keycode % 8;
    if (controls == null || (controls.get(60 + keycode / 8) & bit) == 0) {
      XTest.key(x, keycode, false);
      press(keycode);
      return;
    }
    byte[] repeating = new byte[32];
    controls.get(60, repeating);
    byte[] others = repeating.clone();
    others[keycode / 8] &= (byte) ~bit;
    withRepeat(
        true,
        () -> {
          setControls(SOONEST_MILLIS, LATEST_MILLIS, repeating);
          XTest.key(x, keycode, true);
          // The server ignores this third press, and takes no other request before it.
          XTest.pressAfter(x, keycode, PAUSE_MILLIS);
          // Taking a key out of the repeating ones stops its timer.
          setControls(SOONEST_MILLIS, LATEST_MILLIS, others);
          setControls(controls.getChar(20), controls.getChar(22), repeating);
        });
  }

  private void withRepeat(boolean on, Runnable work) {
    boolean differs =
        x.reply(Core.xcb_get_keyboard_control(x.handle))
            .filter(reply -> (reply.get(1) != 0) != on)
            .isPresent();
    if (differs) {
      Core.xcb_change_keyboard_control(x.handle, AUTO_REPEAT_MODE, new int[] {on ? 1 : 0});
    }
    work.run();
    if (differs) {
      Core.xcb_change_keyboard_control(x.handle, AUTO_REPEAT_MODE, new int[] {on ? 0 : 1});
    }
  }

  private void setControls(int delay, int interval, byte[] repeating) {
    Xkb.xcb_xkb_set_controls(
        x.handle,
        CORE_KEYBOARD,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        TIMING_AND_KEYS,
        delay,
        interval,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        repeating);
  }

  private static Optional<Integer> useXkb(XConnection x) {
    try {
      Optional<Integer> event =
          x.extension("XKEYBOARD")
              .filter(
                  any ->
                      x.reply(Xkb.xcb_xkb_use_extension(x.handle, 1, 0))
                          .filter(reply -> reply.get(1) != 0)
                          .isPresent());
      if (event.isPresent()) {
        Xkb.xcb_xkb_select_events(
            x.handle,
            CORE_KEYBOARD,
            NEW_KEYBOARD_AND_MAP,
            0,
            NEW_KEYBOARD_AND_MAP,
            WHOLE_MAP,
            WHOLE_MAP,
            new int[1]);
      }
      return event;
    } catch (LinkageError e) {
      LOG.info("Without libxcb-xkb.so.1, a guest's key goes up and down at each repeat");
      return Optional.empty();
    }
  }

  private static final class Xkb {
    static {
      XConnection.bind(Xkb.class, "libxcb-xkb.so.1");
    }

    static native int xcb_xkb_use_extension(Pointer c, int major, int minor);

    static native int xcb_xkb_select_events(
        Pointer c, int device, int affect, int clear, int all, int affectMap, int map, int[] more);

    static native int xcb_xkb_get_controls(Pointer c, int device);

    static native int xcb_xkb_set_controls(
        Pointer c,
        int device,
        int affectInternal,
        int internal,
        int affectIgnoreLock,
        int ignoreLock,
        int affectInternalVirtual,
        int internalVirtual,
        int affectIgnoreLockVirtual,
        int ignoreLockVirtual,
        int mouseKeysButton,
        int groupsWrap,
        int accessOptions,
        int affectEnabled,
        int enabled,
        int change,
        int repeatDelay,
        int repeatInterval,
        int slowKeysDelay,
        int debounceDelay,
        int mouseKeysDelay,
        int mouseKeysInterval,
        int mouseKeysTimeToMax,
        int mouseKeysMaxSpeed,
        int mouseKeysCurve,
        int timeout,
        int timeoutMask,
        int timeoutValues,
        int timeoutOptionsMask,
        int timeoutOptionsValues,
        byte[] perKeyRepeat);
  }
}
