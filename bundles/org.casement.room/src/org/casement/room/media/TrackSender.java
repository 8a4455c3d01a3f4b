package org.casement.room.media;

import org.casement.picture.Demand;
import org.casement.quality.Gauge;
import org.casement.room.api.TrackKind;
import org.casement.room.protocol.ConnectionParameters;
import org.casement.room.protocol.Message;
import org.casement.transport.Connection;
import org.casement.transport.Role;
import org.casement.transport.Statistics;

/** The publisher's end of one subscription. It also probes the link and reports to the hub. */
public final class TrackSender extends PeerEndpoint {
  private static final int TICKS_PER_REPORT = 2;

  /** Fetching statistics is the largest cost of a still picture, so it is then done less often. */
  private static final int TICKS_PER_IDLE_MEASURE = 8;

  private final Connection connection;
  private final boolean isAudio;
  private final TrackSource.Output output;
  private final Gauge gauge;
  private Statistics latest = new Statistics(false, false, 0, 0, Statistics.Video.NONE);
  private boolean reportDue;
  private int ticks;
  private long changes;
  private long busyMillis;
  private long reportedAt;

  public TrackSender(
      MediaContext context, ConnectionParameters parameters, TrackKind kind, TrackSource source) {
    super(context, parameters);
    isAudio = kind == TrackKind.AUDIO;
    gauge = new Gauge(isAudio, parameters.tunnel(), context.loop().now());
    connection =
        connect(
            parameters.forwarded()
                ? (isAudio ? Role.FORWARD_SOUND : Role.FORWARD_PICTURE)
                : (isAudio ? Role.SEND_SOUND : Role.SEND_PICTURE));
    output =
        parameters.forwarded() ? source.attachMediaServer(connection) : source.attach(connection);
  }

  public void setRate(int kbps) {
    output.setRate(kbps);
    if (connection instanceof Tunnel tunnel) {
      tunnel.limitSound(kbps);
    }
  }

  @Override
  public synchronized void tick() {
    super.tick();
    if (parameters.forwarded()) {
      return;
    }
    long now = context.loop().now();
    Demand demand = output.demand();
    gauge.observe(demand, now);
    gauge
        .prober
        .burst(parameters.tunnel() ? 0 : context.endpoints().size(), now)
        .forEach(connection::probe);
    if (!isFlowing()) {
      // Probes lost in an outage say nothing about the link once it is back.
      gauge.prober.ignoreUpToNextBurst();
      ticks = 0;
    } else if (ticks++ % TICKS_PER_REPORT == 0) {
      reportDue =
          demand.changes() != changes
              || latest.sentKbps() > Gauge.IDLE_KBPS
              || ticks % TICKS_PER_IDLE_MEASURE == 1;
      changes = demand.changes();
      if (reportDue) {
        connection.measure();
      } else {
        report();
      }
    }
  }

  @Override
  public void close() {
    output.close();
    super.close();
  }

  @Override
  public void received(byte[] message) {
    super.received(message);
    output.received(message);
  }

  @Override
  public synchronized void probed(byte[] probe) {
    super.probed(probe);
    output.probed(probe);
    gauge.prober.echoed(probe, context.loop().now());
  }

  @Override
  public synchronized void measured(Statistics statistics) {
    super.measured(statistics);
    latest = statistics;
    if (reportDue) {
      reportDue = false;
      report();
    }
  }

  @Override
  public void closed() {
    failed("");
  }

  @Override
  Demand demand() {
    return output.demand();
  }

  private void report() {
    long now = context.loop().now();
    double load = (double) (output.busyMillis() - busyMillis) / Math.max(1, now - reportedAt);
    busyMillis = output.busyMillis();
    reportedAt = now;
    context.post(new Message.Report(id(), gauge.read(latest, output.demand(), load, now)));
  }
}
