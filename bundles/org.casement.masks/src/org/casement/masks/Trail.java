package org.casement.masks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.casement.capture.Rect;

/**
 * Where hidden windows are or lately were. Their pixels stay on the screen until whatever lay under
 * them has repainted, or a compositor has caught up.
 */
final class Trail {
  static final long LINGER_MILLIS = 500;
  private static final int MOST_RECTS = 200;

  private final Map<Rect, Long> lastSeen = new LinkedHashMap<>();

  void add(List<Rect> rects, long now) {
    rects.forEach(rect -> lastSeen.put(rect, now));
    if (lastSeen.size() > MOST_RECTS) {
      Rect all = lastSeen.keySet().stream().reduce(Rect.EMPTY, Rect::span);
      lastSeen.clear();
      lastSeen.put(all, now);
    }
  }

  /**
   * What has lingered enough counts once more, because this frame's grab may have begun long ago.
   */
  List<Rect> take(long now) {
    List<Rect> all = List.copyOf(lastSeen.keySet());
    lastSeen.values().removeIf(seen -> now - seen > LINGER_MILLIS);
    return all;
  }
}
