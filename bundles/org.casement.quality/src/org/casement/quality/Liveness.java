package org.casement.quality;

/** Detects that a connection has stopped receiving. Times are in milliseconds. */
public final class Liveness {
  private static final long QUIET_MILLIS = 900;
  private static final long STALLED_MILLIS = 2_000;

  /**
   * A longer gap between ticks means that this process was asleep, so the excess does not count as
   * silence.
   */
  private static final long MAX_TICK_MILLIS = 600;

  private boolean everReceived;
  private long quiet;
  private long countedUpTo;

  public void received(long now) {
    everReceived = true;
    quiet = 0;
    countedUpTo = now;
  }

  public void tick(long now) {
    quiet += everReceived ? Math.max(0, Math.min(MAX_TICK_MILLIS, now - countedUpTo)) : 0;
    countedUpTo = now;
  }

  /**
   * Returns whether it is time to ask the transport if packets still arrive. They may, as parts of
   * a long message.
   */
  public boolean isQuiet() {
    return quiet >= QUIET_MILLIS;
  }

  public boolean isFlowing() {
    return everReceived && quiet < STALLED_MILLIS;
  }
}
