package org.casement.picture;

import java.util.HashSet;
import java.util.Set;

/**
 * Limits how many subscribers get an encoding of their own, with history. Each costs processor time
 * and memory, while all the others share one encoding.
 */
final class HistoryQuota {
  static final int MAX_HISTORIES = 8;

  /** Among more subscribers, a near one that seems slow is more likely waiting for the others. */
  private static final int MAX_AUDIENCE_FOR_NEAR = 3;

  private final Set<OutgoingStream> holders = new HashSet<>();
  private int audience;

  void setAudience(int subscribers) {
    audience = subscribers;
  }

  /** Returns whether the stream may have a history, and if so counts it until it is released. */
  boolean acquire(OutgoingStream stream, boolean isFar) {
    boolean granted =
        (isFar || audience <= MAX_AUDIENCE_FOR_NEAR)
            && (holders.size() < MAX_HISTORIES || holders.contains(stream));
    if (granted) {
      holders.add(stream);
    }
    return granted;
  }

  void release(OutgoingStream stream) {
    holders.remove(stream);
  }
}
