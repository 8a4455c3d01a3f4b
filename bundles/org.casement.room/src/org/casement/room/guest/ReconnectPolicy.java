package org.casement.room.guest;

import java.util.random.RandomGenerator;

/**
 * Decides when a guest reconnects its signaling, and how long each attempt gets. Times are in
 * milliseconds.
 */
final class ReconnectPolicy {
  private static final long MIN_TIMEOUT = 750;
  private static final long MAX_TIMEOUT = 12_000;
  private static final long FIRST_DELAY = 250;
  private static final long MAX_DELAY = 1_500;

  /** After this long the user is probably no longer watching, so attempts are less frequent. */
  private static final long URGENT_FOR = 60_000;

  private static final long MAX_LATE_DELAY = 2_500;

  /**
   * Attempts are short, because TCP's own retries back off too far to notice a network's return.
   */
  private static final long MIN_ATTEMPT_TIMEOUT = 2_000;

  private final RandomGenerator random;

  /** How long connecting has taken, which scales the timeouts on a slow link. */
  private long connectTime;

  private long timeout = MIN_TIMEOUT;
  private int attempts;
  private long firstAt;
  private long dueAt = Long.MIN_VALUE;

  ReconnectPolicy(RandomGenerator random) {
    this.random = random;
  }

  /** How long the host's answer may be overdue before a reconnect starts. */
  long timeout() {
    return Math.max(timeout, 2 * connectTime);
  }

  boolean isDue(long now) {
    return now >= dueAt;
  }

  /**
   * Returns the attempt's deadline. Every eighth gets longer, in case the network has become slow.
   */
  long beginAttempt(long now) {
    firstAt = attempts == 0 ? now : firstAt;
    long delay =
        Math.min(
            FIRST_DELAY << Math.min(attempts, 8),
            now - firstAt < URGENT_FOR ? MAX_DELAY : MAX_LATE_DELAY);
    dueAt = now + random.nextLong(delay / 2, delay);
    return now + Math.max(MIN_ATTEMPT_TIMEOUT, 3 * connectTime) * (++attempts % 8 == 0 ? 4 : 1);
  }

  /** A connection has opened, which took this long. */
  void opened(long millis) {
    connectTime = connectTime == 0 ? millis : Math.min(millis, 2 * connectTime);
  }

  /**
   * The host has answered. If it did so on the old connection during a reconnect, that is only
   * slow, so the timeout doubles.
   */
  void answered(boolean onOldConnection) {
    timeout = attempts > 0 && onOldConnection ? Math.min(2 * timeout, MAX_TIMEOUT) : timeout;
    attempts = 0;
  }
}
