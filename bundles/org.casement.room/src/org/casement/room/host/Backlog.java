package org.casement.room.host;

import java.util.HashMap;
import java.util.Map;

/**
 * Bounds the incoming frames that wait for the room's thread, so that one guest's flood neither
 * fills the heap nor crowds out the others. The secure channel resends what is dropped.
 * Thread-safe.
 */
final class Backlog {
  /** Twice what a well-behaved channel can have in flight. */
  static final int MAX_BYTES_PER_SENDER = 2 << 20;

  static final int MAX_TOTAL_BYTES = 16 << 20;

  /** A small frame costs memory and time too. */
  private static final int OVERHEAD = 4_096;

  private final Map<String, Integer> waiting = new HashMap<>();
  private int total;

  /**
   * Returns whether the frame fits; if so, {@link #remove} must follow. For a sender with an empty
   * queue, the total limit is doubled.
   */
  synchronized boolean add(String sender, int bytes) {
    int cost = bytes + OVERHEAD;
    int own = waiting.getOrDefault(sender, 0);
    boolean fits =
        own + cost <= MAX_BYTES_PER_SENDER && total + cost <= (own == 0 ? 2 : 1) * MAX_TOTAL_BYTES;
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
