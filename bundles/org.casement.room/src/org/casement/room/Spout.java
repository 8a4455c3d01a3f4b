package org.casement.room;

import org.casement.picture.Demand;
import org.casement.quality.Gauge;
import org.casement.room.api.TrackKind;
import org.casement.transport.Connection;
import org.casement.transport.Role;
import org.casement.transport.Statistics;

/** The sending end of one subscription, which also measures it. */
final class Spout extends LineEnd {
  private static final int TICKS_PER_READING = 2;

  /** Asking the transport is the dearest thing that a still picture does. */
  private static final int TICKS_PER_IDLE_MEASURE = 8;

  private final Connection connection;
  private final boolean isSound;
  private final Feeder.Tap tap;
  private final Gauge gauge;
  private Statistics latest = new Statistics(false, false, 0, 0, Statistics.Video.NONE);
  private boolean readingDue;
  private int ticks;
  private long changes;
  private long busyMillis;
  private long readAt;

  Spout(Fittings fittings, Message opening, TrackKind kind, Feeder feeder) {
    super(fittings, opening);
    isSound = kind == TrackKind.AUDIO;
    gauge = new Gauge(isSound, isTunnel, fittings.loop().now());
    connection =
        connect(
            isForwarded
                ? (isSound ? Role.FORWARD_SOUND : Role.FORWARD_PICTURE)
                : (isSound ? Role.SEND_SOUND : Role.SEND_PICTURE));
    tap = isForwarded ? feeder.attachServer(connection) : feeder.attach(connection);
  }

  void serve(Message terms) {
    tap.allow(terms.number("kbps") < 0 ? Allocator.UNLIMITED : terms.number("kbps"));
  }

  @Override
  synchronized void tick() {
    super.tick();
    if (isForwarded) {
      return;
    }
    long now = fittings.loop().now();
    Demand demand = tap.demand();
    gauge.observe(demand, now);
    gauge.prober.burst(isTunnel ? 0 : fittings.ends().size(), now).forEach(connection::probe);
    if (!isFlowing()) {
      // What an outage swallows says nothing of the link that follows it.
      gauge.prober.ignoreUpToNextBurst();
      ticks = 0;
    } else if (ticks++ % TICKS_PER_READING == 0) {
      readingDue =
          demand.changes() != changes
              || latest.sentKbps() > Gauge.IDLE_KBPS
              || ticks % TICKS_PER_IDLE_MEASURE == 1;
      changes = demand.changes();
      if (readingDue) {
        connection.measure();
      } else {
        read();
      }
    }
  }

  @Override
  void close() {
    tap.close();
    super.close();
  }

  @Override
  public void received(byte[] message) {
    super.received(message);
    tap.received(message);
  }

  @Override
  public synchronized void probed(byte[] probe) {
    super.probed(probe);
    gauge.prober.echoed(probe, fittings.loop().now());
  }

  @Override
  public synchronized void measured(Statistics statistics) {
    super.measured(statistics);
    latest = statistics;
    if (readingDue) {
      readingDue = false;
      read();
    }
  }

  @Override
  public void closed() {
    failed("");
  }

  @Override
  Demand demand() {
    return tap.demand();
  }

  private void read() {
    long now = fittings.loop().now();
    double load = (double) (tap.busyMillis() - busyMillis) / Math.max(1, now - readAt);
    busyMillis = tap.busyMillis();
    readAt = now;
    fittings.post(
        QualityMessages.write(about("report"), gauge.read(latest, tap.demand(), load, now)));
  }
}
