package org.casement.room;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.function.Consumer;
import org.casement.capture.Frame;
import org.casement.picture.Demand;
import org.casement.quality.Liveness;
import org.casement.quality.Probes;
import org.casement.quality.RtpGauge;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Role;
import org.casement.transport.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * One end of one connection. It passes negotiation and failure on to the hub, echoes probes, and
 * says whether the other end is heard.
 */
abstract class LineEnd implements ConnectionListener {
  final Fittings fittings;
  final int line;
  final boolean isTunnel;

  /** Whether the other end is a media server, which is heard by its RTP and RTCP alone. */
  final boolean isForwarded;

  private final Message opening;
  private final Liveness liveness = new Liveness();
  private final Probes probes = new Probes();
  private volatile @Nullable Connection connection;
  private volatile boolean flowing;
  private final RtpGauge rtp;
  private int measurements;

  /** Packets that a measurement counts may be older than the last message, unless this holds. */
  private boolean silentSinceMeasured;

  LineEnd(Fittings fittings, Message opening) {
    this.fittings = fittings;
    this.opening = opening;
    line = opening.number("line");
    isTunnel = opening.flag("tunnel");
    isForwarded = opening.flag("forwarded");
    rtp = new RtpGauge(opening.flag("sound"));
  }

  /** Apart from the constructor, because a transport may call back at once. */
  final Connection connect(Role role) {
    Connection made =
        isTunnel
            ? new Tunnel(fittings, line, this)
            : fittings.media().connect(role, IceSettings.read(opening.object("ice")), this);
    connection = made;
    fittings.ends().put(line, this);
    return made;
  }

  final void receive(Message message) {
    if (connection instanceof Tunnel tunnel) {
      tunnel.receive(message.payload());
    } else if (message.type().equals("negotiate")) {
      withConnection(open -> open.negotiate(message.object("data").toString()));
    }
  }

  final void send(byte[] message) {
    withConnection(open -> open.send(message));
  }

  /** Comes twice a second. */
  void tick() {
    boolean quiet;
    synchronized (this) {
      liveness.tick(fittings.loop().now());
      report();
      quiet = liveness.isQuiet();
    }
    if (isForwarded) {
      withConnection(Connection::measure);
    } else if (quiet && !isTunnel) {
      withConnection(
          open -> {
            open.probe(Probes.nudge());
            open.measure();
          });
    }
  }

  final boolean isFlowing() {
    return flowing;
  }

  final synchronized boolean isQuiet() {
    return liveness.isQuiet();
  }

  void close() {
    fittings.ends().remove(line);
    withConnection(Connection::close);
  }

  @Override
  public final void negotiate(String json) {
    Message.parse(json.getBytes(UTF_8))
        .forEach(data -> fittings.post(about("negotiate").with("data", data)));
  }

  @Override
  public final void failed(String reason) {
    fittings.post(about("broken").with("reason", reason));
  }

  @Override
  public void received(byte[] message) {
    heard();
  }

  @Override
  public void receivedVideo(Frame frame) {}

  @Override
  public void receivedSound(short[] samples) {}

  @Override
  public void probed(byte[] probe) {
    heard();
    Optional<byte[]> echo;
    synchronized (this) {
      echo = probes.answer(probe);
    }
    echo.ifPresent(bytes -> withConnection(open -> open.probe(bytes)));
  }

  @Override
  public synchronized void measured(Statistics statistics) {
    // A server sends nothing at all for a track that has been paused from the start.
    boolean unused = isForwarded && flowing && statistics.rtp().packets() == 0;
    if (unused || (statistics.heard() && (silentSinceMeasured || isForwarded))) {
      heard();
    }
    silentSinceMeasured = true;
    if (isForwarded && flowing && measurements++ % 2 == 0) {
      fittings.post(QualityMessages.write(about("report"), rtp.read(statistics, demand())));
    }
  }

  Demand demand() {
    return Demand.NONE;
  }

  @Override
  public void closed() {}

  final Message about(String type) {
    return Message.of(type).with("line", line);
  }

  private synchronized void heard() {
    silentSinceMeasured = false;
    liveness.heard(fittings.loop().now());
    report();
  }

  private void report() {
    if (flowing != liveness.isFlowing()) {
      flowing = liveness.isFlowing();
      fittings.post(about("flow").with("flowing", flowing));
    }
  }

  private void withConnection(Consumer<Connection> action) {
    Optional.ofNullable(connection).ifPresent(action);
  }
}
