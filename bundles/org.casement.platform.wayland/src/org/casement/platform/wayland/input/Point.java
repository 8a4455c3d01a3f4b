package org.casement.platform.wayland.input;

import org.casement.capture.Rect;

/** A pixel of the shared monitor. */
record Point(int x, int y) {
  boolean isNear(Point other, int tolerance) {
    return Math.abs(x - other.x) <= tolerance && Math.abs(y - other.y) <= tolerance;
  }

  boolean isIn(Rect area) {
    return area.contains(new Rect(x, y, 1, 1));
  }
}
