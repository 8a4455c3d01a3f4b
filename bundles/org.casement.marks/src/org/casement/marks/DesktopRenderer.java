package org.casement.marks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.platform.Overlay;
import org.casement.platform.OverlayProvider;
import org.casement.platform.WindowLayout;

/** Draws marks on the presenter's desktop, with one overlay for each source. */
final class DesktopRenderer implements AutoCloseable {
  /** Where a shared source lies on the desktop, and the marks to draw over it. */
  record MarkedSource(Place place, List<MarkModel.Visible> marks) {}

  private final OverlayProvider provider;
  private final WindowLayout layout;
  private final Map<Place, Overlay> overlays = new HashMap<>();
  private final Map<Place, MarkShapes> drawn = new HashMap<>();

  DesktopRenderer(OverlayProvider provider, WindowLayout layout) {
    this.provider = provider;
    this.layout = layout;
  }

  /** Replaces all that is drawn. {@code names} gives the display name for an author's id. */
  void show(List<MarkedSource> sources, UnaryOperator<String> names) throws CaptureException {
    List.copyOf(overlays.keySet()).stream()
        .filter(place -> sources.stream().noneMatch(source -> source.place.equals(place)))
        .map(overlays::remove)
        .forEach(Overlay::close);
    drawn.keySet().retainAll(overlays.keySet());
    for (MarkedSource source : sources) {
      Overlay overlay = overlays.get(source.place);
      if (overlay == null) {
        overlay = provider.open();
        overlays.put(source.place, overlay);
      }
      MarkShapes shapes =
          layout
              .onScreen(source.place)
              .map(area -> MarkShapes.of(source.marks, area, names))
              .orElse(MarkShapes.NONE);
      if (!shapes.equals(drawn.put(source.place, shapes))) {
        overlay.draw(shapes.lines(), shapes.labels());
      }
      List<Place.Popup> popups = source.place.popups();
      overlay.stackAbove(
          popups.isEmpty() ? source.place.window() : popups.get(popups.size() - 1).window());
    }
  }

  @Override
  public void close() {
    overlays.values().forEach(Overlay::close);
    layout.close();
  }
}
