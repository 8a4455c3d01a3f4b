package org.casement.platform.windows.duplication;

import java.nio.IntBuffer;
import org.casement.capture.Rect;
import org.casement.screens.FrameBuffer.Rows;

/**
 * Turns a duplicated surface upright. It comes as the monitor scans it out.
 *
 * @param turns how many quarter turns clockwise that takes
 * @param width the surface's, like {@code height}
 */
record Rotation(int turns, int width, int height) {
  /** {@code mode} is a DXGI_MODE_ROTATION. */
  static Rotation of(int mode, Rect monitor) {
    int turns = Math.max(0, mode - 1);
    return turns % 2 == 0
        ? new Rotation(turns, monitor.width(), monitor.height())
        : new Rotation(turns, monitor.height(), monitor.width());
  }

  Rect upright(Rect part) {
    return switch (turns) {
      case 1 -> new Rect(height - part.bottom(), part.x(), part.height(), part.width());
      case 2 -> new Rect(width - part.right(), height - part.bottom(), part.width(), part.height());
      case 3 -> new Rect(part.y(), width - part.right(), part.height(), part.width());
      default -> part;
    };
  }

  Rows upright(IntBuffer surface, int stride) {
    int lastRow = (height - 1) * stride;
    return switch (turns) {
      case 1 -> walk(surface, lastRow, -stride, 1);
      case 2 -> walk(surface, lastRow + width - 1, -1, -stride);
      case 3 -> walk(surface, width - 1, stride, -1);
      default -> Rows.of(surface, stride);
    };
  }

  private static Rows walk(IntBuffer surface, int corner, int toRight, int toBelow) {
    return (x, y, length, into) -> {
      for (int i = 0, at = corner + x * toRight + y * toBelow; i < length; i++, at += toRight) {
        into[i] = surface.get(at);
      }
    };
  }
}
