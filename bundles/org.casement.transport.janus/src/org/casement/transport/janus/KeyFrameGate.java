package org.casement.transport.janus;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Lets one video's new subscribers through in groups, so that each group shares a key frame. Janus
 * 1.1 asks the publisher for one whenever a subscriber connects or resumes, and has no setting that
 * limits this. Thread-safe.
 */
final class KeyFrameGate {
  /** The least time between two groups. A page of text takes a second to send as a key frame. */
  static final long INTERVAL_MILLIS = 3_000;

  /**
   * How long a group that has not waited stays open. WebRTC merges requests that close together.
   */
  static final long OPEN_MILLIS = 300;

  private long opensAt = Long.MIN_VALUE;
  private long closesAt = Long.MIN_VALUE;

  /** Completes when the caller may go on, which is at once after a quiet time. */
  CompletableFuture<?> pass() {
    long wait = waitMillis(TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
    return new CompletableFuture<Boolean>().completeOnTimeout(true, wait, TimeUnit.MILLISECONDS);
  }

  synchronized long waitMillis(long now) {
    if (now > closesAt) {
      opensAt = Math.max(now, opensAt + INTERVAL_MILLIS);
      closesAt = opensAt == now ? now + OPEN_MILLIS : opensAt;
    }
    return Math.max(0, opensAt - now);
  }
}
