package org.casement.marks.x11;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.marks.MarkModel;
import org.casement.xcb.FixedFont;
import org.casement.xcb.OverlayWindow;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Draws marks on the X11 desktop, with one shaped, click-through window for each source and colour.
 */
final class DesktopRenderer implements AutoCloseable {
  /** Where a shared source lies on the desktop, and the marks to draw over it. */
  record MarkedSource(Place place, List<MarkModel.Visible> marks) {}

  private static final Logger LOG = LoggerFactory.getLogger(DesktopRenderer.class);

  private final XConnection x;
  private final FixedFont font;
  private final Map<Place, SourceOverlay> overlays = new HashMap<>();

  DesktopRenderer() throws CaptureException {
    x = XConnection.open();
    font = new FixedFont(x);
  }

  /** Replaces all that is drawn. {@code names} gives the display name for an author's id. */
  void show(List<MarkedSource> sources, UnaryOperator<String> names) {
    List.copyOf(overlays.keySet()).stream()
        .filter(place -> sources.stream().noneMatch(source -> source.place.equals(place)))
        .map(overlays::remove)
        .forEach(overlay -> overlay.byColour.values().forEach(OverlayWindow::close));
    for (MarkedSource source : sources) {
      overlays.computeIfAbsent(source.place, any -> new SourceOverlay()).show(source, names);
    }
    x.sync();
    // This connection selects no events, so whatever is queued is an error.
    while (x.nextEvent() != XConnection.NO_EVENT) {
      LOG.debug("A window closed while marks were being drawn over it");
    }
  }

  @Override
  public void close() {
    x.close();
  }

  /** The windows that show the marks over one source. */
  private final class SourceOverlay {
    /** Stacked in this order. White is the highest number, so the names lie on top. */
    final Map<Integer, OverlayWindow> byColour = new TreeMap<>();

    private List<?> lastDrawn = List.of();

    void show(MarkedSource source, UnaryOperator<String> names) {
      var windows = new Windows(x);
      Optional<Rect> area = windows.onScreen(source.place);
      if (!lastDrawn.equals(List.of(source, area))) {
        lastDrawn = List.of(source, area);
        MarkShapes.Labeller labeller =
            (author, left, top) -> font.caption(names.apply(author), left, top);
        draw(
            area.map(found -> MarkShapes.byColour(source.marks, found, labeller)).orElse(Map.of()));
      }
      // Marks lie just above a shared window, so whatever covers that window covers them too.
      int below =
          source.place.isScreen() ? 0 : windows.frameOf((int) source.place.window()).orElse(0);
      for (OverlayWindow window : byColour.values()) {
        below = window.stackOn(below);
      }
    }

    private void draw(Map<Integer, List<OverlayWindow.Part>> shapes) {
      for (int colour : shapes.keySet()) {
        byColour.computeIfAbsent(colour, any -> new OverlayWindow(x, colour));
      }
      byColour.forEach((colour, window) -> window.show(shapes.getOrDefault(colour, List.of())));
    }
  }
}
