package org.casement.transport.webrtc;

/**
 * Tells a far subscriber from one on the LAN, by the round trips of ICE's connectivity checks. A
 * busy computer delays some of those, so one short round trip outweighs any number of long ones.
 */
final class Distance {
  enum Verdict {
    UNKNOWN,
    NEAR,
    FAR
  }

  static final double LAN_ROUND_TRIP_MILLIS = 15;

  /** ICE makes three checks at once, and the fourth about a second later. */
  private static final int CHECKS = 4;

  private double least = Double.MAX_VALUE;

  /** Takes a round trip of the checks, and the number of checks answered so far. */
  Verdict update(double roundTripMillis, long checks) {
    if (checks == 0) {
      return Verdict.UNKNOWN;
    }
    least = Math.min(least, roundTripMillis);
    if (least <= LAN_ROUND_TRIP_MILLIS) {
      return Verdict.NEAR;
    }
    return checks >= CHECKS ? Verdict.FAR : Verdict.UNKNOWN;
  }

  double roundTripMillis() {
    return least;
  }
}
