package org.casement.transport.webrtc;

/**
 * Decides whether video may have a minimum bitrate. On a LAN one spares the slow climb of the
 * bandwidth estimate; on a link that cannot carry it, it causes heavy loss and a second of delay.
 */
final class BitrateFloor {
  private static final double LAN_ROUND_TRIP_MILLIS = 15;
  private static final double QUEUEING_ROUND_TRIP_MILLIS = 100;
  private static final long FIRST_BAN_MILLIS = 30_000;

  private boolean on;
  private long losses;
  private long bannedUntil = Long.MIN_VALUE;
  private long ban = FIRST_BAN_MILLIS;

  /** {@code lossesSoFar} is any count that grows when packets are lost. */
  boolean update(double roundTripMillis, long lossesSoFar, long now) {
    if (lossesSoFar > losses || (on && roundTripMillis > QUEUEING_ROUND_TRIP_MILLIS)) {
      bannedUntil = now + ban;
      ban *= on ? 2 : 1;
      on = false;
    } else if (now >= bannedUntil && roundTripMillis <= LAN_ROUND_TRIP_MILLIS) {
      on = true;
    }
    losses = lossesSoFar;
    return on;
  }
}
