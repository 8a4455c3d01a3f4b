package org.casement.platform.windows.capture;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.casement.capture.Rect;
import org.casement.screens.FrameBuffer.Rows;

/**
 * Remembers which parts of a window are, or lately were, under other windows. Without a compositor,
 * their pixels stay there until the window has repainted.
 */
final class CoveredParts {
  static final long LINGER_MILLIS = 500;

  private final Map<Rect, Long> lastSeen = new HashMap<>();
  private Map<Long, Rect> previous = Map.of();

  /**
   * @param covers the bounds of each window above, relative to the picture
   */
  void add(Map<Long, Rect> covers, Rect picture, long now) {
    covers.forEach(
        (window, bounds) -> {
          Rect swept = bounds.span(previous.getOrDefault(window, bounds));
          if (swept.intersects(picture)) {
            lastSeen.put(swept.intersection(picture), now);
          }
        });
    previous = covers;
  }

  /** Forgets what has not been covered for a while, if the window's program could repaint it. */
  void expire(long now, BooleanSupplier responds) {
    if (lastSeen.values().stream().anyMatch(seen -> now - seen > LINGER_MILLIS)
        && responds.getAsBoolean()) {
      lastSeen.values().removeIf(seen -> now - seen > LINGER_MILLIS);
    }
  }

  /** Returns the same rows, with the covered parts black. */
  Rows blackOut(Rows rows) {
    List<Rect> parts = List.copyOf(lastSeen.keySet());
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
