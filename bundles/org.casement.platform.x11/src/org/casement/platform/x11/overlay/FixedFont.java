package org.casement.platform.x11.overlay;

import java.nio.ByteBuffer;
import java.util.List;
import org.casement.capture.Rect;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;

/** Lays out text for a {@link OverlayWindow}, in one of the X server's own fixed-width fonts. */
final class FixedFont {
  /** A text and the background rectangle behind it. */
  record Caption(OverlayWindow.Box background, OverlayWindow.Text text) {}

  /** The fonts in order of preference. Every X server has the last one. */
  private static final List<String> FONTS =
      List.of("-misc-fixed-bold-r-normal--18-*-iso10646-1", "fixed");

  private static final int MAX_LENGTH = 120;
  private static final int MARGIN = 4;

  private final int font;
  private final int width;
  private final int ascent;
  private final int descent;

  FixedFont(XConnection x) {
    font = x.newId();
    for (String name : FONTS) {
      if (x.succeeds(Core.xcb_open_font_checked(x.handle, font, name.length(), name))) {
        break;
      }
    }
    ByteBuffer metrics =
        x.reply(Core.xcb_query_font(x.handle, font)).orElse(ByteBuffer.allocate(56));
    width = metrics.getShort(28);
    ascent = metrics.getShort(52);
    descent = metrics.getShort(54);
  }

  int widthOf(String text) {
    return width * Math.min(MAX_LENGTH, text.length()) + 2 * MARGIN;
  }

  Caption caption(String text, int left, int top) {
    var background = new Rect(left, top, widthOf(text), ascent + descent + 2 * MARGIN);
    var inside =
        Rect.between(
            left + MARGIN, top + MARGIN, background.right() - MARGIN, background.bottom() - MARGIN);
    return new Caption(
        new OverlayWindow.Box(background),
        new OverlayWindow.Text(
            inside, text.substring(0, Math.min(MAX_LENGTH, text.length())), font, ascent));
  }
}
