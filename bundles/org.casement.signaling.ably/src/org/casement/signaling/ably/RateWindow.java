package org.casement.signaling.ably;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;

/**
 * Limits the messages and bytes that the server gets in any one second. A message counts from when
 * it is sent until a second after its answer. Even spacing alone would not do, because a stalled
 * network delivers messages in a bunch. Times are in milliseconds. Not thread-safe.
 */
final class RateWindow {
  /** What {@link #waitMillis} returns if only an answer can make room. */
  static final long UNTIL_ANSWERED = Long.MAX_VALUE;

  /** A larger message counts as several, so that 40 a second fit a channel's 1 MiB. */
  private static final int BYTES_PER_MESSAGE = 24 * 1024;

  /** A second, and a little for clocks that round. */
  private static final long WINDOW_MILLIS = 1_005;

  private final Deque<Long> answeredAt = new ArrayDeque<>();
  private int unanswered;

  void sent(int bytes) {
    unanswered += weight(bytes);
  }

  void answered(int bytes, long now) {
    unanswered -= weight(bytes);
    answeredAt.addAll(Collections.nCopies(weight(bytes), now));
  }

  boolean awaitsAnswer() {
    return unanswered > 0;
  }

  /** The connection has ended, so no more answers will come. */
  void abandon(long now) {
    answeredAt.addAll(Collections.nCopies(unanswered, now));
    unanswered = 0;
  }

  /**
   * Returns 0 if a message of this size may be sent, or else the time after which to ask again. One
   * that counts for more than the rate gets a second to itself.
   */
  long waitMillis(int bytes, int perSecond, long now) {
    answeredAt.removeIf(time -> now - time >= WINDOW_MILLIS);
    if (unanswered + answeredAt.size() <= Math.max(0, perSecond - weight(bytes))) {
      return 0;
    }
    return answeredAt.isEmpty() ? UNTIL_ANSWERED : answeredAt.element() + WINDOW_MILLIS - now;
  }

  private static int weight(int bytes) {
    return 1 + bytes / BYTES_PER_MESSAGE;
  }
}
