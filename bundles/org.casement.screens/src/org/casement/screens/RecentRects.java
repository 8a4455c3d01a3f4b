package org.casement.screens;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.casement.capture.Rect;

/**
 * Remembers where hidden windows are or recently were. Their pixels stay on the screen until the
 * windows below have repainted, or a compositor has caught up.
 */
public final class RecentRects {
  public static final long LINGER_MILLIS = 500;
  private static final int MAX_RECTS = 200;

  private final Map<Rect, Long> lastSeen = new LinkedHashMap<>();

  public void add(List<Rect> rects, long now) {
    rects.forEach(rect -> lastSeen.put(rect, now));
    if (lastSeen.size() > MAX_RECTS) {
      Rect all = lastSeen.keySet().stream().reduce(Rect.EMPTY, Rect::span);
      lastSeen.clear();
      lastSeen.put(all, now);
    }
  }

  /**
   * Returns the rectangles to hide, and then forgets the expired ones. Those are returned one last
   * time, because this frame's grab may have begun before they expired.
   */
  public List<Rect> take(long now) {
    List<Rect> all = List.copyOf(lastSeen.keySet());
    lastSeen.values().removeIf(seen -> now - seen > LINGER_MILLIS);
    return all;
  }
}
