package org.casement.room.protocol;

/** A token bucket that limits how often one participant can make the host send to the others. */
public final class RateLimiter {
  private static final long BURST_MILLIS = 3_000;

  private final long millisEach;

  private long usedUntil = Long.MIN_VALUE / 2;

  /** Allows {@code multiple} times 20 a second, after a burst of three seconds' worth. */
  public RateLimiter(int multiple) {
    millisEach = 50 / multiple;
  }

  public boolean tryAcquire(long now) {
    long next = Math.max(usedUntil, now - BURST_MILLIS) + millisEach;
    usedUntil = next <= now ? next : usedUntil;
    return next <= now;
  }
}
