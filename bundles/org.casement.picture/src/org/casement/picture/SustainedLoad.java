package org.casement.picture;

/**
 * Notices when large updates keep coming faster than the exact lane should carry them, which tells
 * an animation from a new page or two. Times are in milliseconds, and rates in bytes per
 * millisecond.
 */
final class SustainedLoad {
  /** Above 4 Mbit/s video looks nearly as good, so more is not spent even where the link has it. */
  private static final double MAX_RATE = 500;

  private static final double MAX_LINK_SHARE = 0.8;
  private static final long MIN_MILLIS = 600;
  private static final int MIN_UPDATES = 3;
  private static final long MAX_PAUSE_MILLIS = 150;

  private long startedAt;
  private long endsAt;
  private long bytes;
  private int updates;
  private boolean excessive;

  /** Records an update that had no moves. */
  void sent(int size, double rate, long now) {
    double allowed = Math.min(MAX_RATE, rate * MAX_LINK_SHARE);
    if (size < allowed * 16) {
      return;
    }
    if (now > endsAt) {
      // The first update may be a whole new page, which says nothing about those that follow.
      excessive = false;
      updates = 0;
    } else {
      if (updates >= MIN_UPDATES && now - startedAt >= MIN_MILLIS) {
        excessive = bytes > allowed * (now - startedAt);
        updates = 0;
      }
      startedAt = updates == 0 ? now : startedAt;
      bytes = updates++ == 0 ? size : bytes + size;
    }
    endsAt = now + (long) (size / rate) + MAX_PAUSE_MILLIS;
  }

  void reset() {
    endsAt = 0;
  }

  boolean isExcessive(long now) {
    return excessive && now <= endsAt;
  }
}
