package org.casement.platform.windows.capture;

import java.util.Arrays;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.casement.capture.Rect;
import org.casement.screens.FrameBuffer.Rows;

/**
 * Follows the windows above a shared one. Without a compositor, one that moves or closes leaves its
 * pixels all along its way, which is not known, until the shared window has repainted.
 */
final class CoveredParts {
  static final long SETTLE_MILLIS = 500;

  private Set<Rect> covers;
  private long changedAt;
  private boolean settled = true;

  /** {@code covers} are the bounds of the windows above, relative to the picture. */
  CoveredParts(Set<Rect> covers) {
    this.covers = covers;
  }

  /** Returns whether all that these windows do not cover is the shared window's own by now. */
  boolean isSettled(Set<Rect> present, long now, BooleanSupplier responds) {
    if (!present.equals(covers)) {
      covers = present;
      changedAt = now;
      settled = false;
    } else if (!settled) {
      settled = now - changedAt >= SETTLE_MILLIS && responds.getAsBoolean();
    }
    return settled;
  }

  /** Returns the same rows, with the covered parts black. */
  Rows blackOut(Rows rows) {
    Set<Rect> parts = covers;
    return (x, y, length, into) -> {
      rows.read(x, y, length, into);
      var row = new Rect(x, y, length, 1);
      for (Rect part : parts) {
        Rect hidden = part.intersection(row);
        if (!hidden.isEmpty()) {
          Arrays.fill(into, hidden.x() - x, hidden.right() - x, 0);
        }
      }
    };
  }
}
