package org.casement.room;

import java.util.HashMap;
import java.util.Map;

/**
 * Bounds the frames that wait for the room's thread, so that a flood fills no heap and leaves room
 * for the others. What is dropped is sent again. Thread-safe.
 */
final class Backlog {
  /** Twice what a channel may have under way. */
  static final int MOST_EACH = 2 << 20;

  static final int MOST_IN_ALL = 16 << 20;

  /** A small frame costs memory and time too. */
  private static final int OVERHEAD = 4_096;

  private final Map<String, Integer> waiting = new HashMap<>();
  private int total;

  /**
   * If it returns true, {@link #remove} must follow. One with nothing waiting may still add a
   * little.
   */
  synchronized boolean add(String sender, int bytes) {
    int cost = bytes + OVERHEAD;
    int own = waiting.getOrDefault(sender, 0);
    boolean fits = own + cost <= MOST_EACH && total + cost <= (own == 0 ? 2 : 1) * MOST_IN_ALL;
    if (fits) {
      waiting.put(sender, own + cost);
      total += cost;
    }
    return fits;
  }

  synchronized void remove(String sender, int bytes) {
    int cost = bytes + OVERHEAD;
    waiting.computeIfPresent(sender, (key, own) -> own > cost ? own - cost : null);
    total -= cost;
  }
}
