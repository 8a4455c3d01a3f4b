package org.casement.capture.x11;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.casement.capture.Rect;
import org.casement.capture.x11.Native.Damage;
import org.casement.capture.x11.Native.Fixes;
import org.casement.xcb.XConnection;

/** Fetches what the server has collected in Damage objects. */
final class DamageReader {
  private static final int MAX_PARTS = 32;

  private final XConnection x;
  private final int region;

  DamageReader(XConnection x) {
    this.x = x;
    x.reply(Damage.xcb_damage_query_version(x.handle, 1, 1));
    x.reply(Fixes.xcb_xfixes_query_version(x.handle, 4, 0));
    region = x.newId();
    Fixes.xcb_xfixes_create_region(x.handle, region, 0, 0);
  }

  /** Empties a Damage object, and returns what was drawn inside the view, in a few rectangles. */
  List<Rect> take(int damage, Rect view) {
    return few(takeExactly(damage, view));
  }

  /** Like {@link #take}, but includes no pixel that was not drawn. */
  List<Rect> takeExactly(int damage, Rect view) {
    // If the window has gone, the region would keep its last value.
    Fixes.xcb_xfixes_set_region(x.handle, region, 0, 0);
    Damage.xcb_damage_subtract(x.handle, damage, 0, region);
    return x.reply(Fixes.xcb_xfixes_fetch_region(x.handle, region))
        .map(reply -> rectsIn(reply, view))
        .orElse(List.of());
  }

  /** Reads the rectangles that end a reply, and returns their parts in the view, relative to it. */
  static List<Rect> rectsIn(ByteBuffer reply, Rect view) {
    List<Rect> parts = new ArrayList<>();
    for (int at = 32; at < reply.limit(); at += 8) {
      Rect part = XConnection.rectAt(reply, at).intersection(view);
      if (!part.isEmpty()) {
        parts.add(part.shifted(-view.x(), -view.y()));
      }
    }
    return parts;
  }

  static List<Rect> few(List<Rect> parts) {
    return parts.size() <= MAX_PARTS
        ? parts
        : List.of(parts.stream().reduce(Rect.EMPTY, Rect::span));
  }
}
