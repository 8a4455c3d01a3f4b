package org.casement.platform.wayland.input;

import java.util.Optional;
import org.casement.capture.Rect;

/**
 * Turns pixels into the portal's positions. Desktops disagree on their unit, so it is measured:
 * KWin takes logical pixels. Mutter takes physical ones, although the portal lets none through that
 * lie beyond the logical size, so the rest of a scaled screen needs relative motion.
 *
 * @param limit the size that the portal has given for the monitor
 * @param pixelsPerUnit for absolute positions
 * @param scale the pixels in one unit of relative motion
 */
record PointerMap(Rect limit, double pixelsPerUnit, double scale) {
  private static final int MAX_SCALE = 4;

  /** Within the pixel, a position that gives the same whether it is rounded or cut off. */
  private static final double INSET = 0.25;

  /** Returns a position that is on the monitor in any unit, and away from the hot corners. */
  static Point probe(Rect limit) {
    return new Point(limit.width() / (MAX_SCALE + 1), limit.height() / (MAX_SCALE + 1));
  }

  /**
   * Returns the map under which the {@link #probe} lands on this pixel, or empty if there is none.
   */
  static Optional<PointerMap> measure(Rect limit, Rect pixels, Point landed) {
    Point sent = probe(limit);
    double scale = (double) pixels.width() / limit.width();
    double measured = (double) landed.x() / sent.x();
    for (double unit : new double[] {1, scale, measured}) {
      var expected =
          new Point((int) Math.round(sent.x() * unit), (int) Math.round(sent.y() * unit));
      if (unit >= 1 && unit <= MAX_SCALE && expected.isNear(landed, 1)) {
        return Optional.of(new PointerMap(limit, unit, scale));
      }
    }
    return Optional.empty();
  }

  /** Returns the pixel nearest to the target that an absolute position can name. */
  Point nearestTo(Point target) {
    return new Point(
        Math.min(target.x(), lastOf(limit.width())), Math.min(target.y(), lastOf(limit.height())));
  }

  double absolute(int pixel) {
    return (pixel + INSET) / pixelsPerUnit;
  }

  double relative(int pixels) {
    return pixels / scale;
  }

  /** Returns how far from its target the pointer may be reported. Some desktops round it. */
  int tolerance() {
    return (int) Math.ceil(Math.max(scale, pixelsPerUnit)) + 1;
  }

  private int lastOf(int units) {
    return (int) (units * pixelsPerUnit - 2 * INSET);
  }
}
