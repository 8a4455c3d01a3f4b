package org.casement.room;

import org.casement.room.api.TrackKind;
import org.casement.transport.Connection;
import org.casement.transport.Role;
import org.casement.transport.Statistics;

/** The sending end of one subscription. */
final class Spout extends LineEnd {
  private static final double CONGESTED_LOSS = 0.08;
  private static final long CONGESTED_MILLIS = 250;
  private static final double STARVED_SHARE = 0.6;
  private static final int BUSY_KBPS = 50;

  final Connection connection;

  private final Feeder.Tap tap;
  private boolean reports;
  private double leastRoundTrip = Double.MAX_VALUE;

  Spout(Fittings fittings, int line, TrackKind kind, Feeder feeder) {
    super(fittings, line);
    connection =
        fittings
            .media()
            .connect(kind == TrackKind.VIDEO ? Role.SEND_PICTURE : Role.SEND_SOUND, this);
    tap = feeder.attach(connection);
  }

  void serve(Message terms) {
    tap.allow(terms.number("kbps") < 0 ? Allocator.UNLIMITED : terms.number("kbps"));
    reports = terms.flag("report");
  }

  void measure() {
    if (reports) {
      connection.measure();
    }
  }

  void close() {
    tap.close();
    connection.close();
  }

  @Override
  public void received(byte[] message) {
    tap.received(message);
  }

  /** Lag with nothing on the wire means a busy viewer, and no thin link. */
  @Override
  public void measured(Statistics statistics) {
    double roundTrip = statistics.roundTripMillis();
    leastRoundTrip = roundTrip > 0 ? Math.min(leastRoundTrip, roundTrip) : leastRoundTrip;
    // Video adapts to a thin link before there is any loss or delay to see.
    boolean starved =
        statistics.availableKbps() < STARVED_SHARE * statistics.neededKbps()
            && statistics.sentKbps() > statistics.availableKbps() / 2;
    boolean congested =
        statistics.sentKbps() > BUSY_KBPS
            && (starved
                || statistics.lossFraction() > CONGESTED_LOSS
                || Math.max((double) tap.lag(), roundTrip - leastRoundTrip) > CONGESTED_MILLIS);
    fittings.post(
        about("report")
            .with("kbps", (int) (statistics.sentKbps() * (1 - statistics.lossFraction())))
            .with("congested", congested));
  }

  @Override
  public void closed() {
    failed("");
  }
}
