package org.casement.quality;

import java.util.Arrays;
import org.casement.room.api.NetworkQuality;

/** A quality level and the cause that limits it. docs/network.md explains the thresholds. */
public record Grade(int level, NetworkQuality.Cause cause) {
  static final Grade BEST = new Grade(NetworkQuality.BEST, NetworkQuality.Cause.NONE);

  // Each threshold that is reached lowers the level by one.
  private static final double[] LOSS = {0.02, 0.035, 0.05, 0.16};
  private static final double[] DELAY_MILLIS = {90, 150, 250, 400};
  private static final double[] SHORTFALL = {0.1, 0.3, 0.5, 0.75};

  /**
   * Grades the metrics by the worst of them. A link with too little bandwidth also loses and delays
   * packets, so bandwidth is named as the cause when levels are equal.
   */
  public static Grade of(NetworkQuality.Metrics metrics) {
    double shortfall =
        metrics.neededKbps() == 0 ? 0 : 1 - (double) metrics.availableKbps() / metrics.neededKbps();
    double delay = metrics.roundTripMillis() / 2.0 + 2.0 * metrics.jitterMillis();
    return BEST.orWorse(step(shortfall, SHORTFALL, NetworkQuality.Cause.BANDWIDTH))
        .orWorse(step(metrics.lossFraction(), LOSS, NetworkQuality.Cause.LOSS))
        .orWorse(step(delay, DELAY_MILLIS, NetworkQuality.Cause.LATENCY));
  }

  Grade orWorse(Grade other) {
    return other.level < level ? other : this;
  }

  private static Grade step(double value, double[] bounds, NetworkQuality.Cause cause) {
    return new Grade(
        NetworkQuality.BEST - (int) Arrays.stream(bounds).filter(bound -> value >= bound).count(),
        cause);
  }
}
