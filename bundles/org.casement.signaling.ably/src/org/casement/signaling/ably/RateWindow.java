package org.casement.signaling.ably;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Limits the messages that the server gets in any one second. A message counts from when it is sent
 * until a second after its answer. Even spacing alone would not do, because a stalled network
 * delivers messages in a bunch. Times are in milliseconds. Not thread-safe.
 */
final class RateWindow {
  /** What {@link #waitMillis} returns if only an answer can make room. */
  static final long UNTIL_ANSWERED = Long.MAX_VALUE;

  /** A second, and a little for clocks that round. */
  private static final long WINDOW_MILLIS = 1_005;

  private final Deque<Long> answeredAt = new ArrayDeque<>();
  private int unanswered;

  void sent() {
    unanswered++;
  }

  void answered(long now) {
    unanswered--;
    answeredAt.add(now);
  }

  boolean awaitsAnswer() {
    return unanswered > 0;
  }

  /** The connection has ended, so no more answers will come. */
  void abandon(long now) {
    while (unanswered > 0) {
      answered(now);
    }
  }

  /** Returns 0 if a message may be sent, or else the time after which to ask again. */
  long waitMillis(int perSecond, long now) {
    answeredAt.removeIf(time -> now - time >= WINDOW_MILLIS);
    if (unanswered + answeredAt.size() < perSecond) {
      return 0;
    }
    return answeredAt.isEmpty() ? UNTIL_ANSWERED : answeredAt.element() + WINDOW_MILLIS - now;
  }
}
