package org.casement.control;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.xcb.Core;
import org.casement.xcb.Lettering;
import org.casement.xcb.Sticker;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;

/** The sign on the presenter's screen, and the hot key that it names. */
final class Alarm {
  static final String HOT_KEY = "Ctrl+Alt+End";

  private static final int CONTROL_AND_ALT = 1 << 2 | 1 << 3;
  private static final int SHIFT_LOCKS_AND_SUPER = 1 | 1 << 1 | 1 << 4 | 1 << 6;
  private static final int ASYNCHRONOUS = 1;
  private static final long RAISING_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final XConnection x;
  private final String text;
  private final Lettering lettering;
  private final Sticker plate;
  private final Sticker letters;
  private final List<Integer> keys;
  private long shownAt = System.nanoTime() - RAISING_NANOS;

  Alarm(XConnection x, Keyboard keyboard, String guest) {
    this.x = x;
    text =
        guest.substring(0, Math.min(30, guest.length()))
            + " has control. "
            + HOT_KEY
            + " takes it back.";
    lettering = new Lettering(x);
    plate = new Sticker(x, 0xc5261c);
    letters = new Sticker(x, 0xffffff);
    keys =
        Stream.of(Keysyms.END, Keysyms.CONTROL, Keysyms.ALT)
            .map(keysym -> keyboard.find(keysym).map(Keyboard.Stroke::keycode).orElse(0))
            .toList();
    // Whatever else is held, for the guest can hold modifiers too.
    for (int others = 0; others <= SHIFT_LOCKS_AND_SUPER && keys.get(0) != 0; others++) {
      if ((others & ~SHIFT_LOCKS_AND_SUPER) == 0) {
        Core.xcb_grab_key(
            x.handle, 0, x.root, CONTROL_AND_ALT | others, keys.get(0), ASYNCHRONOUS, ASYNCHRONOUS);
      }
    }
  }

  /** A grab hears nothing while a menu has the keyboard, or if another program has the key. */
  boolean isHotKeyDown() {
    return x.reply(Core.xcb_query_keymap(x.handle))
        .filter(
            reply -> keys.stream().allMatch(key -> (reply.get(8 + key / 8) >> key % 8 & 1) != 0))
        .isPresent();
  }

  /** Over a window's title bar, or at the top of a part of the screen. */
  void show(Place place) {
    if (System.nanoTime() - shownAt >= RAISING_NANOS) {
      shownAt = System.nanoTime();
      Rect area = new Windows(x).onScreen(place).orElse(Rect.EMPTY);
      Lettering.Caption caption =
          lettering.caption(
              text,
              Math.max(0, area.x() + (area.width() - lettering.widthOf(text)) / 2),
              Math.max(0, area.y() - (place.isScreen() ? 0 : 26)));
      plate.show(List.of(caption.plate()));
      letters.show(List.of(caption.text()));
      letters.stackOn(plate.stackOn(0));
    }
  }
}
