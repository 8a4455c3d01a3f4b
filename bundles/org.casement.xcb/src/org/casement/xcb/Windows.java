package org.casement.xcb;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.casement.capture.Place;
import org.casement.capture.Rect;

/**
 * Queries the position and hierarchy of windows. For a window that no longer exists, the results
 * are empty.
 */
public record Windows(XConnection x) {
  private static final int VIEWABLE = 2;

  /** Returns the window's children in stacking order, the lowest first. */
  public List<Integer> children(int window) {
    return x.reply(Core.xcb_query_tree(x.handle, window))
        .map(
            reply ->
                IntStream.range(0, reply.getChar(16))
                    .mapToObj(i -> reply.getInt(32 + 4 * i))
                    .toList())
        .orElse(List.of());
  }

  /**
   * Returns the window and its ancestors below the root. The last is the window manager's frame, if
   * there is one.
   */
  public List<Integer> lineage(int window) {
    List<Integer> lineage = new ArrayList<>();
    for (int at = window; at != x.root; ) {
      Optional<ByteBuffer> tree = x.reply(Core.xcb_query_tree(x.handle, at));
      if (tree.isEmpty() || tree.get().getInt(12) == 0) {
        return List.of();
      }
      lineage.add(at);
      at = tree.get().getInt(12);
    }
    return lineage;
  }

  public Optional<Integer> frameOf(int window) {
    return lineage(window).stream().reduce((inner, outer) -> outer);
  }

  /**
   * Returns the windows that a click at this point of the screen would hit, the outermost first.
   */
  public List<Integer> at(int left, int top) {
    List<Integer> hit = new ArrayList<>();
    for (int window = childAt(x.root, left, top);
        window != 0;
        window = childAt(window, left, top)) {
      hit.add(window);
    }
    return hit;
  }

  /**
   * Returns the area of {@code window}, without its border, in the coordinates of {@code other}.
   */
  public Optional<Rect> areaIn(int other, int window) {
    return x.reply(Core.xcb_get_geometry(x.handle, window))
        .flatMap(
            size ->
                x.reply(Core.xcb_translate_coordinates(x.handle, window, other, 0, 0))
                    .map(
                        corner ->
                            new Rect(
                                corner.getShort(12),
                                corner.getShort(14),
                                size.getChar(16),
                                size.getChar(18))));
  }

  /** Returns where a source lies on the screen now, or empty if it is not visible. */
  public Optional<Rect> onScreen(Place place) {
    int window = (int) place.window();
    Optional<Rect> area = Optional.of(place.area()).filter(it -> !it.isEmpty());
    if (place.isScreen() || area.isEmpty()) {
      return area;
    }
    return areaIn(x.root, window)
        .filter(any -> isViewable(window))
        .map(corner -> place.area().shifted(corner.x(), corner.y()));
  }

  public boolean isViewable(int window) {
    return x.reply(Core.xcb_get_window_attributes(x.handle, window))
        .filter(reply -> reply.get(26) == VIEWABLE)
        .isPresent();
  }

  private int childAt(int parent, int left, int top) {
    return x.reply(Core.xcb_translate_coordinates(x.handle, x.root, parent, left, top))
        .map(reply -> reply.getInt(8))
        .orElse(0);
  }
}
