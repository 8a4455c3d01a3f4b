package org.casement.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.casement.capture.Rect;

/**
 * Rectangles that are compressed together.
 *
 * @param context pixels that the viewer already has and that the compressor may refer to, or empty.
 *     A line that scrolls in is mostly glyphs that the lines beside it have shown
 */
record Patch(List<Rect> rects, Rect context) {
  private static final int CONTEXT_PIXELS = 160_000;
  private static final int CONTEXT_ROWS = 160;
  private static final int LEAST_PIXELS_FOR_CONTEXT = 6_000;

  /** Several patches for a large region, so that one is decoded while the next is on its way. */
  static List<Patch> covering(Region region, Rect picture, Rect video) {
    List<List<Rect>> groups = new ArrayList<>();
    List<Rect> group = new ArrayList<>();
    long room = 0;
    for (Rect rect : region.rects()) {
      for (int y = rect.y(); y < rect.bottom(); ) {
        if (room < rect.width() || group.size() == Wire.MOST_PATCH_RECTS) {
          group = new ArrayList<>();
          groups.add(group);
          room = Wire.LARGEST_PATCH_PIXELS;
        }
        int rows = (int) Math.min(rect.bottom() - y, room / rect.width());
        group.add(new Rect(rect.x(), y, rect.width(), rows));
        room -= (long) rows * rect.width();
        y += rows;
      }
    }
    Rect context = contextFor(region, picture, video);
    return groups.stream().map(rects -> new Patch(rects, context)).toList();
  }

  private static Rect contextFor(Region region, Rect picture, Rect video) {
    if (region.area() < LEAST_PIXELS_FOR_CONTEXT || region.area() > CONTEXT_PIXELS) {
      return Rect.EMPTY;
    }
    Rect main = region.rects().stream().max(Comparator.comparingLong(Rect::area)).orElseThrow();
    Rect line =
        region.within(new Rect(0, main.y() - 32, picture.width(), main.height() + 64)).bounds();
    int rows = Math.min(CONTEXT_ROWS, CONTEXT_PIXELS / line.width());
    for (int top : new int[] {line.y() - rows, line.bottom()}) {
      var context = new Rect(line.x(), top, line.width(), rows);
      if (picture.contains(context)
          && !context.intersects(video)
          && region.within(context).isEmpty()) {
        return context;
      }
    }
    return Rect.EMPTY;
  }
}
