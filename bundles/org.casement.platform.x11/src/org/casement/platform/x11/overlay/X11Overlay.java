package org.casement.platform.x11.overlay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.casement.capture.Place;
import org.casement.platform.Overlay;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A drawing that is made of one {@link OverlayWindow} for each colour. */
final class X11Overlay implements Overlay {
  private static final Logger LOG = LoggerFactory.getLogger(X11Overlay.class);
  private static final int WHITE = 0xffffff;

  private final XConnection x;
  private final FixedFont font;

  /** Stacked in this order. White is the highest number, so the labels' text lies on top. */
  private final Map<Integer, OverlayWindow> windows = new TreeMap<>();

  X11Overlay(XConnection x) {
    this.x = x;
    font = new FixedFont(x);
  }

  @Override
  public int widthOf(String text) {
    return font.widthOf(text);
  }

  @Override
  public void draw(List<Line> lines, List<Label> labels) {
    Map<Integer, List<OverlayWindow.Part>> parts = new HashMap<>();
    for (Line line : lines) {
      int[] points = line.points().stream().mapToInt(Integer::intValue).toArray();
      add(parts, line.colour(), new OverlayWindow.Line(points, line.width()));
    }
    for (Label label : labels) {
      FixedFont.Caption caption = font.caption(label.text(), label.x(), label.y());
      add(parts, label.colour(), caption.background());
      add(parts, WHITE, caption.text());
    }
    for (int colour : parts.keySet()) {
      windows.computeIfAbsent(colour, any -> new OverlayWindow(x, colour));
    }
    windows.forEach((colour, window) -> window.show(parts.getOrDefault(colour, List.of())));
    flush();
  }

  @Override
  public void stackAbove(long window) {
    int below = window == Place.SCREEN ? 0 : new Windows(x).frameOf((int) window).orElse(0);
    for (OverlayWindow each : windows.values()) {
      below = each.stackOn(below);
    }
    flush();
  }

  @Override
  public void close() {
    x.close();
  }

  private static void add(
      Map<Integer, List<OverlayWindow.Part>> parts, int colour, OverlayWindow.Part part) {
    parts.computeIfAbsent(colour, any -> new ArrayList<>()).add(part);
  }

  private void flush() {
    x.sync();
    // This connection selects no events, so whatever is queued is an error.
    while (x.nextEvent() != XConnection.NO_EVENT) {
      LOG.debug("A window closed while something was being drawn over it");
    }
  }
}
