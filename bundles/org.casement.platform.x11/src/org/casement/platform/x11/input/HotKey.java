package org.casement.platform.x11.input;

import java.util.List;
import java.util.stream.Stream;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;

/** Grabs and watches a key that is pressed with Ctrl and Alt, whichever program has the focus. */
public final class HotKey {
  public static final int HOME = 0xff50;
  static final int END = 0xff57;

  private static final int CONTROL_AND_ALT = 1 << 2 | 1 << 3;
  private static final int SHIFT_LOCKS_AND_SUPER = 1 | 1 << 1 | 1 << 4 | 1 << 6;
  private static final int ANY_MODIFIERS = 1 << 15;
  private static final int ASYNCHRONOUS = 1;

  private final XConnection x;
  private final List<Integer> keycodes;

  /** The connection gets a key press for each use, or an error if another program has the key. */
  public HotKey(XConnection x, int key) {
    this.x = x;
    var keyboard = new Keyboard(x);
    keycodes =
        Stream.of(key, Keyboard.CONTROL, Keyboard.ALT)
            .map(keysym -> keyboard.find(keysym).map(Keyboard.Stroke::keycode).orElse(0))
            .toList();
    // The guest can hold other modifiers down, so the key is grabbed with every combination.
    for (int others = 0; others <= SHIFT_LOCKS_AND_SUPER && keycodes.get(0) != 0; others++) {
      if ((others & ~SHIFT_LOCKS_AND_SUPER) == 0) {
        Core.xcb_grab_key(
            x.handle,
            0,
            x.root,
            CONTROL_AND_ALT | others,
            keycodes.get(0),
            ASYNCHRONOUS,
            ASYNCHRONOUS);
      }
    }
  }

  public void release() {
    Core.xcb_ungrab_key(x.handle, keycodes.get(0), x.root, ANY_MODIFIERS);
  }

  /**
   * Polls the keyboard. The key grab alone is not enough, because it gets no event while a menu has
   * grabbed the keyboard, or if another program has grabbed the same key.
   */
  boolean isDown() {
    return x.reply(Core.xcb_query_keymap(x.handle))
        .filter(
            reply ->
                keycodes.stream().allMatch(code -> (reply.get(8 + code / 8) >> code % 8 & 1) != 0))
        .isPresent();
  }
}
