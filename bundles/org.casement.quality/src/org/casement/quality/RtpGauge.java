package org.casement.quality;

import java.util.ArrayDeque;
import java.util.Deque;
import org.casement.picture.Demand;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Route;
import org.casement.transport.Statistics;

/**
 * Measures a connection to or from a media server. The server echoes no probes, so this uses RTP's
 * counters.
 */
public final class RtpGauge {

  private static final int READINGS_KEPT = 6;
  private static final int MIN_LOSSES = 3;

  private final boolean isAudio;
  private final Deque<Statistics.Rtp> totals = new ArrayDeque<>();

  public RtpGauge(boolean isAudio) {
    this.isAudio = isAudio;
  }

  /**
   * Returns the next reading, and must be called once a second. A subscriber has no demand, so at
   * its end too little bandwidth shows as loss.
   */
  public Reading read(Statistics statistics, Demand demand) {
    Statistics.Rtp now = statistics.rtp();
    totals.add(now);
    Statistics.Rtp first = totals.size() > READINGS_KEPT ? totals.remove() : totals.element();
    long lost = now.lost() - first.lost();
    double loss =
        lost < MIN_LOSSES ? 0 : (double) lost / Math.max(lost, now.packets() - first.packets());
    double available = statistics.video().availableKbps();
    int wanted =
        Math.min(
            Math.min(Gauge.FULL_VIDEO_KBPS, demand.videoKbps()),
            demand.capKbps() == 0 ? Integer.MAX_VALUE : demand.capKbps() * 3 / 4);
    // The bandwidth estimate means something only while at least half of it is in use.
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
            isAudio ? NetworkQuality.Lane.SOUND : NetworkQuality.Lane.VIDEO),
        now.kbps() > Gauge.IDLE_KBPS && loss > Gauge.CONGESTED_LOSS,
        statistics.video().encoderLoad() >= Gauge.OVERLOAD);
  }
}
