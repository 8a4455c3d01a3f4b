package org.casement.xcb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import org.casement.capture.Rect;

/** Lists the monitors of an X11 desktop, through RandR. */
public final class Monitors {
  private static final int SCREEN_CRTC_OUTPUT_AND_PROPERTY_EVENTS = 0xf;

  /** The length of the EDID's base block, which has the maker, model and serial number. */
  private static final int EDID_WORDS = 32;

  private final XConnection x;
  private final boolean hasRandr;

  public Monitors(XConnection x) {
    this.x = x;
    hasRandr =
        x.extension("RANDR")
            .flatMap(present -> x.reply(Randr.xcb_randr_query_version(x.handle, 1, 5)))
            .isPresent();
  }

  /** Makes the connection receive an event whenever an output changes. */
  public void watch() {
    if (hasRandr) {
      Randr.xcb_randr_select_input(x.handle, x.root, SCREEN_CRTC_OUTPUT_AND_PROPERTY_EVENTS);
    }
  }

  /** Returns the root window's rectangle, which contains all monitors. */
  public Rect screen() {
    return new Windows(x).areaIn(x.root, x.root).orElse(Rect.EMPTY);
  }

  /**
   * Returns the monitors, the primary one first. If the server lists none, the whole screen counts
   * as one.
   */
  public List<Monitor> list() {
    Rect screen = screen();
    List<Monitor> monitors = new ArrayList<>();
    if (hasRandr) {
      x.reply(Randr.xcb_randr_get_monitors(x.handle, x.root, 1))
          .ifPresent(reply -> monitors.addAll(parse(reply, screen, this::nameOf, this::edidOf)));
    }
    return monitors.isEmpty() ? List.of(new Monitor("X11 screen", "", screen)) : monitors;
  }

  /**
   * Reads the reply to RRGetMonitors. The functions look up an atom's name and an output's EDID.
   */
  static List<Monitor> parse(
      ByteBuffer reply, Rect screen, IntFunction<String> nameOf, IntFunction<String> edidOf) {
    List<Monitor> monitors = new ArrayList<>();
    for (int i = 0, at = 32; i < reply.getInt(12); i++, at += 24 + 4 * reply.getChar(at + 6)) {
      Rect area = XConnection.rectAt(reply, at + 8).intersection(screen);
      if (!area.isEmpty()) {
        String edid = reply.getChar(at + 6) == 0 ? "" : edidOf.apply(reply.getInt(at + 24));
        boolean primary = reply.get(at + 4) != 0;
        monitors.add(
            primary ? 0 : monitors.size(), new Monitor(nameOf.apply(reply.getInt(at)), edid, area));
      }
    }
    return monitors;
  }

  private String nameOf(int atom) {
    return x.reply(Core.xcb_get_atom_name(x.handle, atom))
        .map(reply -> new String(reply.array(), 32, reply.getChar(8), UTF_8))
        .orElse("");
  }

  private String edidOf(int output) {
    return x.reply(
            Randr.xcb_randr_get_output_property(
                x.handle, output, x.atom("EDID"), 0, 0, EDID_WORDS, 0, 0))
        .map(
            reply ->
                HexFormat.of()
                    .formatHex(reply.array(), 32, 32 + reply.getInt(16) * reply.get(1) / 8))
        .orElse("");
  }
}
