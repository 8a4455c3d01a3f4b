package org.casement.quality;

import java.util.ArrayDeque;
import java.util.Deque;
import org.casement.picture.Demand;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Route;
import org.casement.transport.Statistics;

/** Measures a line to or from a media server, which echoes no probes, by RTP's own counts. */
public final class RtpGauge {
  static final double CONGESTED_LOSS = 0.08;

  private static final int READINGS_KEPT = 6;
  private static final int LEAST_LOSSES = 3;
  private static final int FULL_VIDEO_KBPS = 2_500;
  private static final double OVERLOAD = 0.85;

  private final boolean isSound;
  private final Deque<Statistics.Rtp> totals = new ArrayDeque<>();

  public RtpGauge(boolean isSound) {
    this.isSound = isSound;
  }

  /** Comes once a second. A subscriber has no demand: for it, a thin link shows as loss. */
  public Reading read(Statistics statistics, Demand demand) {
    Statistics.Rtp now = statistics.rtp();
    totals.add(now);
    Statistics.Rtp first = totals.size() > READINGS_KEPT ? totals.remove() : totals.element();
    long lost = now.lost() - first.lost();
    double loss =
        lost < LEAST_LOSSES ? 0 : (double) lost / Math.max(lost, now.packets() - first.packets());
    double available = statistics.video().availableKbps();
    int wanted =
        Math.min(
            Math.min(FULL_VIDEO_KBPS, demand.videoKbps()),
            demand.capKbps() == 0 ? Integer.MAX_VALUE : demand.capKbps() * 3 / 4);
    // An estimate that was never tried proves nothing.
    int needed = available > 0 && now.kbps() > available / 2 ? wanted : 0;
    return new Reading(
        new NetworkQuality.Metrics(
            (int) now.kbps(),
            (int) available,
            needed,
            (int) Math.round(statistics.roundTripMillis()),
            (int) Math.min(now.jitterMillis(), statistics.roundTripMillis() / 2),
            Math.round(loss * 1_000) / 1_000.0,
            (int) Math.round(statistics.video().framesPerSecond()),
            Route.SFU,
            isSound ? NetworkQuality.Lane.SOUND : NetworkQuality.Lane.VIDEO),
        now.kbps() > Gauge.IDLE_KBPS && loss > CONGESTED_LOSS,
        statistics.video().encoderLoad() >= OVERLOAD);
  }
}
