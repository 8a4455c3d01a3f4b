package org.casement.quality;

import org.casement.picture.Demand;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Route;
import org.casement.transport.Statistics;

/**
 * Measures one subscription at its publisher. It combines the probes, the transport's statistics
 * and the picture's demand into a {@link Reading}.
 */
public final class Gauge {
  /** A connection that carries only probes and acknowledgements stays below this bitrate. */
  public static final int IDLE_KBPS = 50;

  /** The most bandwidth that a picture is ever said to need, since a film looks good with it. */
  static final int FULL_VIDEO_KBPS = 2_500;

  static final double OVERLOAD = 0.85;
  static final double CONGESTED_LOSS = 0.08;
  private static final long CONGESTED_MILLIS = 250;
  private static final double STARVED_SHARE = 0.6;

  private static final long QUEUE_MILLIS = 20;
  private static final long MAX_BURST_MILLIS = 4_000;

  /** The number of readings in a row before change counts as motion, or a shortfall as real. */
  private static final int SUSTAINED = 2;

  public final Prober prober = new Prober();

  private final boolean isAudio;
  private final boolean isTunnel;
  private Demand previous = Demand.NONE;
  private long readAt;
  private long noBulkAt;
  private double minRoundTrip = Double.MAX_VALUE;
  private int changingInARow;
  private int shortfallsInARow;
  private int overloadedInARow;

  public Gauge(boolean isAudio, boolean isTunnel, long now) {
    this.isAudio = isAudio;
    this.isTunnel = isTunnel;
    readAt = now;
    noBulkAt = now;
  }

  /**
   * Ignores the probes while a single large update is in flight. Such an update fills any link for
   * a moment, so the loss and delay that it causes say nothing about the network.
   */
  public void observe(Demand demand, long now) {
    if (!demand.bulk()) {
      noBulkAt = now;
    } else if (changingInARow <= SUSTAINED && now - noBulkAt <= MAX_BURST_MILLIS) {
      prober.ignoreUpToNextBurst();
    }
  }

  /**
   * Returns the reading for the time since the last one. {@code load} is the fraction of that time
   * that the exact lane spent encoding, from 0 to 1.
   */
  public Reading read(Statistics statistics, Demand demand, double load, long now) {
    double seconds = Math.max(1, now - readAt) / 1_000.0;
    double changes = (demand.changes() - previous.changes()) / seconds;
    double updates = (demand.updates() - previous.updates()) / seconds;
    readAt = now;
    previous = demand;
    changingInARow = changes > 0 ? changingInARow + 1 : 0;
    overloadedInARow =
        Math.max(load, statistics.video().encoderLoad()) >= OVERLOAD ? overloadedInARow + 1 : 0;

    // Takes the lower figure: the transport's excludes delays in a busy viewer, and the probes' is
    // more recent.
    double network = statistics.roundTripMillis();
    double roundTrip =
        network > 0 ? Math.min(network, (double) prober.roundTrip()) : prober.roundTrip();
    minRoundTrip = Math.min(minRoundTrip, roundTrip);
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
    // The link counts as the limit only if video uses much of the estimated bandwidth, or if exact
    // updates are being merged while the network shows loss or queueing. A viewer that is merely
    // slow causes neither.
    boolean limited =
        isVideo
            ? sent > available / 2
            : changes > 1.5 * updates
                && (isTunnel || loss > 0 || roundTrip > minRoundTrip + QUEUE_MILLIS);
    shortfallsInARow = limited && available < needed ? shortfallsInARow + 1 : 0;
    boolean starved = shortfallsInARow > 0 && available < STARVED_SHARE * needed;
    return new Reading(
        new NetworkQuality.Metrics(
            (int) sent,
            (int) (shortfallsInARow >= SUSTAINED ? available : Math.max(available, needed)),
            (int) needed,
            (int) Math.round(roundTrip),
            (int) Math.min((double) prober.jitter(), roundTrip / 2),
            Math.round(loss * 1_000) / 1_000.0,
            (int) Math.round(isVideo ? statistics.video().framesPerSecond() : updates),
            isTunnel ? Route.TUNNEL : statistics.relayed() ? Route.TURN : Route.DIRECT,
            isAudio
                ? NetworkQuality.Lane.SOUND
                : isVideo ? NetworkQuality.Lane.VIDEO : NetworkQuality.Lane.EXACT),
        sent > IDLE_KBPS
            && (starved
                || loss > CONGESTED_LOSS
                || Math.max((double) demand.lagMillis(), roundTrip - minRoundTrip)
                    > CONGESTED_MILLIS),
        overloadedInARow > SUSTAINED);
  }
}
