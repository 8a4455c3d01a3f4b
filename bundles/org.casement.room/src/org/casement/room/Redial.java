package org.casement.room;

import java.util.random.RandomGenerator;

/** When a guest tries a new way to the host, and for how long. Times are in milliseconds. */
final class Redial {
  private static final long LEAST_PATIENCE = 750;
  private static final long MOST_PATIENCE = 12_000;
  private static final long FIRST_PAUSE = 250;
  private static final long LONGEST_PAUSE = 1_500;

  /** After this long, nobody is watching the spinner any more. */
  private static final long URGENT_FOR = 60_000;

  private static final long LONGEST_LATE_PAUSE = 2_500;

  /** TCP's own retries grow far apart, so a fresh try finds a network that is back sooner. */
  private static final long SHORTEST_TRY = 2_000;

  private final RandomGenerator random;
  private long connecting;
  private long patience = LEAST_PATIENCE;
  private int tries;
  private long firstAt;
  private long dueAt = Long.MIN_VALUE;

  Redial(RandomGenerator random) {
    this.random = random;
  }

  /** For how long an answer may be overdue before the way is doubted. */
  long patience() {
    return Math.max(patience, 2 * connecting);
  }

  boolean isDue(long now) {
    return now >= dueAt;
  }

  /**
   * Returns when to give this try up. Every eighth gets longer, in case the network is now slower.
   */
  long begin(long now) {
    firstAt = tries == 0 ? now : firstAt;
    long pause =
        Math.min(
            FIRST_PAUSE << Math.min(tries, 8),
            now - firstAt < URGENT_FOR ? LONGEST_PAUSE : LONGEST_LATE_PAUSE);
    dueAt = now + random.nextLong(pause / 2, pause);
    return now + Math.max(SHORTEST_TRY, 3 * connecting) * (++tries % 8 == 0 ? 4 : 1);
  }

  /** A way has opened, which took this long. */
  void opened(long millis) {
    connecting = connecting == 0 ? millis : Math.min(millis, 2 * connecting);
  }

  /** If the way that was doubted answers after all, it is only slow. */
  void answered(boolean byDoubtedWay) {
    patience = tries > 0 && byDoubtedWay ? Math.min(2 * patience, MOST_PATIENCE) : patience;
    tries = 0;
  }
}
