package org.casement.transport.webrtc;

/**
 * Decides whether video gets a minimum bitrate. On a LAN, a minimum avoids the slow ramp-up of the
 * bandwidth estimate. On a link that cannot carry it, it causes heavy loss and a second of delay.
 */
final class BitrateFloor {
  private static final double LAN_ROUND_TRIP_MILLIS = 15;
  private static final double QUEUEING_ROUND_TRIP_MILLIS = 100;
  private static final long INITIAL_BACKOFF_MILLIS = 30_000;

  private boolean on;
  private long losses;
  private long offUntil = Long.MIN_VALUE;
  private long backoff = INITIAL_BACKOFF_MILLIS;

  /**
   * Returns whether the minimum applies now. {@code lossesSoFar} is any count that grows when
   * packets are lost.
   */
  boolean update(double roundTripMillis, long lossesSoFar, long now) {
    if (lossesSoFar > losses || (on && roundTripMillis > QUEUEING_ROUND_TRIP_MILLIS)) {
      offUntil = now + backoff;
      backoff *= on ? 2 : 1;
      on = false;
    } else if (now >= offUntil && roundTripMillis <= LAN_ROUND_TRIP_MILLIS) {
      on = true;
    }
    losses = lossesSoFar;
    return on;
  }
}
