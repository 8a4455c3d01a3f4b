package org.casement.storage;

import java.util.HashMap;
import java.util.Map;

/**
 * Limits how fast each source of records writes to the log file. A guest who keeps joining, or a
 * plug-in that keeps failing, could otherwise push the whole history out of it within minutes.
 * Thread-safe.
 */
final class LogThrottle {
  /** What {@link #admit} returns for a record that is over the limit. */
  static final int DROP = -1;

  /** Enough for a full room of a thousand guests to ask and be admitted at once. */
  private static final int BURST = 2_500;

  private static final long MILLIS_EACH = 1_000;

  private static final class Bucket {
    long usedUntil = Long.MIN_VALUE;
    int dropped;
  }

  private final Map<String, Bucket> buckets = new HashMap<>();

  /** Returns {@link #DROP}, or else how many of the source's records were dropped before this. */
  synchronized int admit(String source, long nowMillis) {
    Bucket bucket = buckets.computeIfAbsent(source, any -> new Bucket());
    long next = Math.max(bucket.usedUntil, nowMillis - BURST * MILLIS_EACH) + MILLIS_EACH;
    if (next > nowMillis) {
      bucket.dropped++;
      return DROP;
    }
    bucket.usedUntil = next;
    int dropped = bucket.dropped;
    bucket.dropped = 0;
    return dropped;
  }
}
