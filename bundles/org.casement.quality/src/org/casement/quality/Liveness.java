package org.casement.quality;

/** Notices that nothing comes over a line any more. Times are in milliseconds. */
public final class Liveness {
  private static final long QUIET_MILLIS = 900;
  private static final long STALLED_MILLIS = 2_000;

  /** A longer gap between ticks means that this process slept, which says nothing of the line. */
  private static final long LONGEST_TICK_MILLIS = 600;

  private boolean everHeard;
  private long quiet;
  private long countedUpTo;

  public void heard(long now) {
    everHeard = true;
    quiet = 0;
    countedUpTo = now;
  }

  public void tick(long now) {
    quiet += everHeard ? Math.max(0, Math.min(LONGEST_TICK_MILLIS, now - countedUpTo)) : 0;
    countedUpTo = now;
  }

  /** It is time to ask the transport whether packets still come, as a long message's do. */
  public boolean isQuiet() {
    return quiet >= QUIET_MILLIS;
  }

  public boolean isFlowing() {
    return everHeard && quiet < STALLED_MILLIS;
  }
}
