package org.casement.quality;

import org.casement.room.api.NetworkQuality.Metrics;
import org.jspecify.annotations.Nullable;

/**
 * Finds a subscriber's own loss on a line from a media server. A packet that never reached the
 * server is missed by every subscriber too, through no fault of theirs.
 */
public final class ForwardedLoss {
  /** The two ends count over different seconds, so the publisher's figure is taken generously. */
  private static final double MARGIN = 2;

  private double before;

  /**
   * The publisher learns of a loss a second later, so one counts from its second report on.
   *
   * @param feed the publisher's reading, or null if it has none that is recent: then no loss counts
   */
  public Reading own(Reading reported, @Nullable Reading feed) {
    Metrics all = reported.metrics();
    double inherited = feed == null ? 1 : MARGIN * feed.metrics().lossFraction();
    double loss = Math.max(0, Math.min(before, all.lossFraction()) - inherited);
    before = all.lossFraction();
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
        reported.congested() && loss > RtpGauge.CONGESTED_LOSS,
        reported.overloaded());
  }
}
