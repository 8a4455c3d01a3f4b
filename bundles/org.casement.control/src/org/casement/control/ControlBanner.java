package org.casement.control;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.xcb.Core;
import org.casement.xcb.FixedFont;
import org.casement.xcb.OverlayWindow;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;

/**
 * Shows a red banner on the presenter's screen while a guest has control, and watches the hot key
 * that takes control back.
 */
final class ControlBanner {
  static final String HOT_KEY = "Ctrl+Alt+End";

  private static final int CONTROL_AND_ALT = 1 << 2 | 1 << 3;
  private static final int SHIFT_LOCKS_AND_SUPER = 1 | 1 << 1 | 1 << 4 | 1 << 6;
  private static final int ASYNCHRONOUS = 1;
  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private final XConnection x;
  private final String text;
  private final FixedFont font;
  private final OverlayWindow background;
  private final OverlayWindow foreground;
  private final List<Integer> hotKeyCodes;
  private long shownAt = System.nanoTime() - REDRAW_NANOS;

  ControlBanner(XConnection x, Keyboard keyboard, String guest) {
    this.x = x;
    text =
        guest.substring(0, Math.min(30, guest.length()))
            + " has control. "
            + HOT_KEY
            + " takes it back.";
    font = new FixedFont(x);
    background = new OverlayWindow(x, 0xc5261c);
    foreground = new OverlayWindow(x, 0xffffff);
    hotKeyCodes =
        Stream.of(Keysyms.END, Keysyms.CONTROL, Keysyms.ALT)
            .map(keysym -> keyboard.find(keysym).map(Keyboard.Stroke::keycode).orElse(0))
            .toList();
    // Grab the hot key with every combination of other modifiers, since the guest can hold those
    // down.
    for (int others = 0; others <= SHIFT_LOCKS_AND_SUPER && hotKeyCodes.get(0) != 0; others++) {
      if ((others & ~SHIFT_LOCKS_AND_SUPER) == 0) {
        Core.xcb_grab_key(
            x.handle,
            0,
            x.root,
            CONTROL_AND_ALT | others,
            hotKeyCodes.get(0),
            ASYNCHRONOUS,
            ASYNCHRONOUS);
      }
    }
  }

  /**
   * Polls the keyboard. The key grab alone is not enough, because it gets no event while a menu has
   * grabbed the keyboard, or if another program has grabbed the same key.
   */
  boolean isHotKeyDown() {
    return x.reply(Core.xcb_query_keymap(x.handle))
        .filter(
            reply ->
                hotKeyCodes.stream().allMatch(key -> (reply.get(8 + key / 8) >> key % 8 & 1) != 0))
        .isPresent();
  }

  /**
   * Draws and raises the banner, at most twice a second. It lies over a shared window's title bar,
   * or at the top of a shared part of the screen.
   */
  void show(Place place) {
    if (System.nanoTime() - shownAt >= REDRAW_NANOS) {
      shownAt = System.nanoTime();
      Rect area = new Windows(x).onScreen(place).orElse(Rect.EMPTY);
      FixedFont.Caption caption =
          font.caption(
              text,
              Math.max(0, area.x() + (area.width() - font.widthOf(text)) / 2),
              Math.max(0, area.y() - (place.isScreen() ? 0 : 26)));
      background.show(List.of(caption.background()));
      foreground.show(List.of(caption.text()));
      foreground.stackOn(background.stackOn(0));
    }
  }
}
