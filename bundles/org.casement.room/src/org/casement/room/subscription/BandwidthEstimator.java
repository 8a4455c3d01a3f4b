package org.casement.room.subscription;

import java.util.List;
import org.casement.room.protocol.Message;

/**
 * Estimates the capacity of one subscriber's downlink, from its publishers' reports of each second.
 */
final class BandwidthEstimator {
  /** What one subscription delivered in the last second. */
  record Report(int kbps, boolean congested) {}

  private static final int MIN_KBPS = 100;
  private static final int UNLIMITED_ABOVE_KBPS = 30_000;
  private static final int IDLE_KBPS = 30;
  private static final long SETTLING_MILLIS = 3_000;
  private static final long FIRST_HOLD_MILLIS = 5_000;
  private static final long MAX_HOLD_MILLIS = 40_000;

  private int estimate = Message.Serve.UNLIMITED;
  private int congestedInARow;
  private long loweredAt = Long.MIN_VALUE / 2;

  /** How long the estimate stays down before it is raised again. */
  private long hold = FIRST_HOLD_MILLIS;

  int estimate() {
    return estimate;
  }

  void update(List<Report> reports, long now) {
    long congested = reports.stream().filter(Report::congested).count();
    long busy =
        reports.stream().filter(report -> report.congested || report.kbps > IDLE_KBPS).count();
    // If only a few of many subscriptions are congested, their publishers' uplinks are the
    // cause.
    congestedInARow = congested > 0 && 2 * congested >= busy ? congestedInARow + 1 : 0;
    if (congestedInARow >= 2 && now - loweredAt >= SETTLING_MILLIS) {
      long quiet = now - loweredAt;
      // Each raise that ends in congestion doubles the hold, so that tracks do not flicker.
      hold =
          quiet > hold + 2 * MAX_HOLD_MILLIS / 3
              ? FIRST_HOLD_MILLIS
              : quiet > hold ? Math.min(2 * hold, MAX_HOLD_MILLIS) : hold;
      estimate =
          Math.max(
              MIN_KBPS,
              (int) (0.8 * Math.min(estimate, reports.stream().mapToLong(Report::kbps).sum())));
      loweredAt = now;
    } else if (congestedInARow == 0
        && now - loweredAt >= hold
        && estimate != Message.Serve.UNLIMITED) {
      estimate =
          estimate > UNLIMITED_ABOVE_KBPS ? Message.Serve.UNLIMITED : estimate + estimate / 7 + 20;
    }
  }
}
