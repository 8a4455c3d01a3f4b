package org.casement.platform.x11.input;

import java.util.List;
import java.util.stream.Stream;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;

/** Grabs and watches the keys with which the presenter takes control back. */
final class HotKey {
  static final String NAME = "Ctrl+Alt+End";

  private static final int END = 0xff57;
  private static final int CONTROL_AND_ALT = 1 << 2 | 1 << 3;
  private static final int SHIFT_LOCKS_AND_SUPER = 1 | 1 << 1 | 1 << 4 | 1 << 6;
  private static final int ASYNCHRONOUS = 1;

  private final XConnection x;
  private final List<Integer> keycodes;

  HotKey(XConnection x, Keyboard keyboard) {
    this.x = x;
    keycodes =
        Stream.of(END, Keyboard.CONTROL, Keyboard.ALT)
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

  /**
   * Polls the keyboard. The key grab alone is not enough, because it gets no event while a menu has
   * grabbed the keyboard, or if another program has grabbed the same key.
   */
  boolean isDown() {
    return x.reply(Core.xcb_query_keymap(x.handle))
        .filter(
            reply ->
                keycodes.stream().allMatch(key -> (reply.get(8 + key / 8) >> key % 8 & 1) != 0))
        .isPresent();
  }
}
