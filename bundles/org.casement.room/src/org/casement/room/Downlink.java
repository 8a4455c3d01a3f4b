package org.casement.room;

import java.util.List;

/** Estimates what one subscriber's link carries, from what its publishers report each second. */
final class Downlink {
  /** How one line fared. */
  record Report(int kbps, boolean congested) {}

  private static final int LEAST = 100;
  private static final int PLENTY = 30_000;
  private static final int IDLE_KBPS = 30;
  private static final long SETTLING_MILLIS = 3_000;
  private static final long FIRST_HOLD_MILLIS = 5_000;
  private static final long LONGEST_HOLD_MILLIS = 40_000;

  private int estimate = Allocator.UNLIMITED;
  private int congestedInARow;
  private long loweredAt = Long.MIN_VALUE / 2;
  private long hold = FIRST_HOLD_MILLIS;

  int estimate() {
    return estimate;
  }

  void judge(List<Report> reports, long now) {
    long congested = reports.stream().filter(Report::congested).count();
    long busy =
        reports.stream().filter(report -> report.congested || report.kbps > IDLE_KBPS).count();
    // A few congested lines among many speak of their publishers' links.
    congestedInARow = congested > 0 && 2 * congested >= busy ? congestedInARow + 1 : 0;
    if (congestedInARow >= 2 && now - loweredAt >= SETTLING_MILLIS) {
      long quiet = now - loweredAt;
      // Each try that fails makes the next one wait longer, so that tracks do not flicker.
      hold =
          quiet > hold + 2 * LONGEST_HOLD_MILLIS / 3
              ? FIRST_HOLD_MILLIS
              : quiet > hold ? Math.min(2 * hold, LONGEST_HOLD_MILLIS) : hold;
      estimate =
          Math.max(
              LEAST,
              (int) (0.8 * Math.min(estimate, reports.stream().mapToLong(Report::kbps).sum())));
      loweredAt = now;
    } else if (congestedInARow == 0 && now - loweredAt >= hold && estimate != Allocator.UNLIMITED) {
      estimate = estimate > PLENTY ? Allocator.UNLIMITED : estimate + estimate / 7 + 20;
    }
  }
}
