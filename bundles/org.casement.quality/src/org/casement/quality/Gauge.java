package org.casement.quality;

import org.casement.picture.Demand;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Route;
import org.casement.transport.Statistics;

/** Puts together what the probes, the transport and the picture know of one line. */
public final class Gauge {
  /** Probes and receipts alone stay below this. */
  public static final int IDLE_KBPS = 50;

  /** More than this is never counted as needed: a film looks well with it. */
  private static final int FULL_VIDEO_KBPS = 2_500;

  private static final double OVERLOAD = 0.85;
  private static final double CONGESTED_LOSS = 0.08;
  private static final long CONGESTED_MILLIS = 250;
  private static final double STARVED_SHARE = 0.6;

  private static final long QUEUE_MILLIS = 20;
  private static final long LONGEST_PAGE_MILLIS = 4_000;

  /** Readings in a row before change counts as motion, or a shortage as real. */
  private static final int SUSTAINED = 2;

  public final Prober prober = new Prober();

  private final boolean isSound;
  private final boolean isTunnel;
  private Demand before = Demand.NONE;
  private long readAt;
  private long calmAt;
  private double leastRoundTrip = Double.MAX_VALUE;
  private int changingInARow;
  private int shortInARow;
  private int overloadedInARow;

  public Gauge(boolean isSound, boolean isTunnel, long now) {
    this.isSound = isSound;
    this.isTunnel = isTunnel;
    readAt = now;
    calmAt = now;
  }

  /** A single page fills any link for a moment, and what that costs the probes is no fault. */
  public void observe(Demand demand, long now) {
    if (!demand.bulk()) {
      calmAt = now;
    } else if (changingInARow <= SUSTAINED && now - calmAt <= LONGEST_PAGE_MILLIS) {
      prober.discount();
    }
  }

  /** {@code load} is the share of the time that the exact lane has been encoding, from 0 to 1. */
  public Reading read(Statistics statistics, Demand demand, double load, long now) {
    double seconds = Math.max(1, now - readAt) / 1_000.0;
    double changes = (demand.changes() - before.changes()) / seconds;
    double updates = (demand.updates() - before.updates()) / seconds;
    readAt = now;
    before = demand;
    changingInARow = changes > 0 ? changingInARow + 1 : 0;
    overloadedInARow =
        Math.max(load, statistics.video().encoderLoad()) >= OVERLOAD ? overloadedInARow + 1 : 0;

    // The transport's figure is free of a busy viewer's delays, and the probes' is fresher.
    double network = statistics.roundTripMillis();
    double roundTrip =
        network > 0 ? Math.min(network, (double) prober.roundTrip()) : prober.roundTrip();
    leastRoundTrip = Math.min(leastRoundTrip, roundTrip);
    double loss = prober.loss(now);
    boolean isVideo = demand.videoKbps() > 0;
    double sent = statistics.sentKbps();
    double available = isVideo ? statistics.video().availableKbps() : demand.exactKbps();
    double wanted =
        isVideo ? demand.videoKbps() : Math.max(sent, demand.lastBytes() * changes / 125);
    double needed =
        changingInARow < SUSTAINED
            ? 0
            : Math.min(
                wanted,
                Math.min(
                    FULL_VIDEO_KBPS, demand.capKbps() == 0 ? wanted : demand.capKbps() * 0.75));
    // An estimate that was never tried proves nothing, and a viewer that is only slow fills no
    // queue.
    boolean limited =
        isVideo
            ? sent > available / 2
            : changes > 1.5 * updates
                && (isTunnel || loss > 0 || roundTrip > leastRoundTrip + QUEUE_MILLIS);
    shortInARow = limited && available < needed ? shortInARow + 1 : 0;
    boolean starved = shortInARow > 0 && available < STARVED_SHARE * needed;
    return new Reading(
        new NetworkQuality.Metrics(
            (int) sent,
            (int) (shortInARow >= SUSTAINED ? available : Math.max(available, needed)),
            (int) needed,
            (int) Math.round(roundTrip),
            (int) Math.min((double) prober.jitter(), roundTrip / 2),
            Math.round(loss * 1_000) / 1_000.0,
            (int) Math.round(isVideo ? statistics.video().framesPerSecond() : updates),
            isTunnel ? Route.TUNNEL : statistics.relayed() ? Route.TURN : Route.DIRECT,
            isSound
                ? NetworkQuality.Lane.SOUND
                : isVideo ? NetworkQuality.Lane.VIDEO : NetworkQuality.Lane.EXACT),
        sent > IDLE_KBPS
            && (starved
                || loss > CONGESTED_LOSS
                || Math.max((double) demand.lagMillis(), roundTrip - leastRoundTrip)
                    > CONGESTED_MILLIS),
        overloadedInARow > SUSTAINED);
  }
}
