package org.casement.workbench.bar;

import java.util.List;
import java.util.stream.Stream;
import org.casement.capture.Rect;

/** Computes the four edges of an outline, as thin rectangles of the screen. */
final class OutlineShape {
  static final int THICKNESS = 3;

  /** Platforms round a line's position differently, so it keeps this far from a picture. */
  static final int GAP = 1;

  private OutlineShape() {}

  /**
   * Returns the edges. Each lies just outside the area or, where no monitor has room for that, just
   * inside. They leave out whatever would be captured.
   *
   * @param captured the parts of the screen in whose pictures the outline would show
   */
  static List<Rect> around(Rect area, List<Rect> monitors, List<Rect> captured) {
    List<Rect> outer = edgesOf(grown(area, GAP + THICKNESS));
    List<Rect> inner = edgesOf(area);
    Stream<Rect> edges =
        Stream.of(0, 1, 2, 3)
            .map(
                side ->
                    hasRoom(outer.get(side), area, monitors) ? outer.get(side) : inner.get(side));
    for (Rect picture : captured) {
      edges = edges.flatMap(edge -> without(edge, grown(picture, GAP)));
    }
    return edges.filter(edge -> Math.min(edge.width(), edge.height()) == THICKNESS).toList();
  }

  /** An edge on the next monitor would seem to mark that one. */
  private static boolean hasRoom(Rect edge, Rect area, List<Rect> monitors) {
    return monitors.stream().anyMatch(each -> each.intersects(area) && isWhole(edge, each));
  }

  private static boolean isWhole(Rect edge, Rect monitor) {
    Rect part = edge.intersection(monitor);
    return edge.width() > edge.height()
        ? part.height() == THICKNESS && part.width() > THICKNESS + GAP
        : part.width() == THICKNESS && part.height() > THICKNESS + GAP;
  }

  private static List<Rect> edgesOf(Rect box) {
    return List.of(
        new Rect(box.x(), box.y(), box.width(), THICKNESS),
        new Rect(box.x(), box.bottom() - THICKNESS, box.width(), THICKNESS),
        new Rect(box.x(), box.y(), THICKNESS, box.height()),
        new Rect(box.right() - THICKNESS, box.y(), THICKNESS, box.height()));
  }

  /** Cuts an edge across, so that what is left is as thick as before. */
  private static Stream<Rect> without(Rect edge, Rect hole) {
    if (!edge.intersects(hole)) {
      return Stream.of(edge);
    }
    Rect cut = edge.intersection(hole);
    return edge.width() > edge.height()
        ? Stream.of(
            Rect.between(edge.x(), edge.y(), cut.x(), edge.bottom()),
            Rect.between(cut.right(), edge.y(), edge.right(), edge.bottom()))
        : Stream.of(
            Rect.between(edge.x(), edge.y(), edge.right(), cut.y()),
            Rect.between(edge.x(), cut.bottom(), edge.right(), edge.bottom()));
  }

  private static Rect grown(Rect rect, int by) {
    return Rect.between(rect.x() - by, rect.y() - by, rect.right() + by, rect.bottom() + by);
  }
}
