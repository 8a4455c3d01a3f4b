package org.casement.quality;

import org.casement.room.api.NetworkQuality.Metrics;
import org.jspecify.annotations.Nullable;

/**
 * Separates a subscriber's own packet loss from the publisher's, when a media server forwards the
 * track. A packet that never reached the server is missing for every subscriber too, and must not
 * count against them.
 */
public final class ForwardedLoss {
  /**
   * The publisher's loss is multiplied by this, because the two ends measure over different
   * seconds.
   */
  private static final double MARGIN = 2;

  private double previousLoss;

  /**
   * Returns the subscriber's reading with only its own loss. The publisher learns of a loss a
   * second later than the subscriber, so a loss counts only from its second report on.
   *
   * @param upstream the publisher's reading, or null if there is no recent one, in which case no
   *     loss counts
   */
  public Reading own(Reading reported, @Nullable Reading upstream) {
    Metrics all = reported.metrics();
    double inherited = upstream == null ? 1 : MARGIN * upstream.metrics().lossFraction();
    double loss = Math.max(0, Math.min(previousLoss, all.lossFraction()) - inherited);
    previousLoss = all.lossFraction();
    return new Reading(
        new Metrics(
            all.kbps(),
            all.availableKbps(),
            all.neededKbps(),
            all.roundTripMillis(),
            all.jitterMillis(),
            loss,
            all.framesPerSecond(),
            all.route(),
            all.lane()),
        reported.congested() && loss > Gauge.CONGESTED_LOSS,
        reported.overloaded());
  }
}
