package org.casement.picture.codec;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.casement.capture.Rect;
import org.casement.picture.change.Region;

/**
 * A group of rectangles whose pixels are compressed together.
 *
 * @param context pixels that the viewer already has, used as the compression dictionary; may be
 *     empty. A line of text that scrolls in consists mostly of glyphs from the lines beside it
 */
public record Patch(List<Rect> rects, Rect context) {
  private static final int CONTEXT_PIXELS = 160_000;
  private static final int CONTEXT_ROWS = 160;
  private static final int MIN_PIXELS_FOR_CONTEXT = 6_000;

  /**
   * Splits a region into patches. A large region gets several, so that the viewer decodes one while
   * the next is in flight.
   */
  public static List<Patch> covering(Region region, Rect picture, Rect video) {
    Rect context = contextFor(region, picture, video);
    return grouped(region.rects(), WireFormat.MAX_PATCH_PIXELS).stream()
        .map(rects -> new Patch(rects, context))
        .toList();
  }

  /** Divides rectangles, in order, into groups that fit one record each. */
  public static List<List<Rect>> grouped(List<Rect> rects, int maxPixels) {
    List<List<Rect>> groups = new ArrayList<>();
    List<Rect> group = new ArrayList<>();
    long room = 0;
    for (Rect rect : rects) {
      for (int y = rect.y(); y < rect.bottom(); ) {
        if (room < rect.width() || group.size() == WireFormat.MAX_PATCH_RECTS) {
          group = new ArrayList<>();
          groups.add(group);
          room = maxPixels;
        }
        int rows = (int) Math.min(rect.bottom() - y, room / rect.width());
        group.add(new Rect(rect.x(), y, rect.width(), rows));
        room -= (long) rows * rect.width();
        y += rows;
      }
    }
    return groups;
  }

  private static Rect contextFor(Region region, Rect picture, Rect video) {
    if (region.area() < MIN_PIXELS_FOR_CONTEXT || region.area() > CONTEXT_PIXELS) {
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
