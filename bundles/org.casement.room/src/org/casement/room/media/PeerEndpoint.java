package org.casement.room.media;

import java.util.Optional;
import java.util.function.Consumer;
import org.casement.capture.Frame;
import org.casement.picture.Demand;
import org.casement.quality.Liveness;
import org.casement.quality.Probes;
import org.casement.quality.RtpGauge;
import org.casement.room.protocol.ConnectionParameters;
import org.casement.room.protocol.Message;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;
import org.casement.transport.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * This participant's end of one connection. It passes negotiation and failures on to the hub,
 * echoes probes, and reports whether anything is arriving from the other end.
 */
public abstract class PeerEndpoint implements ConnectionListener {
  final MediaContext context;
  final ConnectionParameters parameters;
  private final Liveness liveness = new Liveness();
  private final Probes probes = new Probes();
  private final RtpGauge rtp;
  private volatile @Nullable Connection connection;
  private volatile boolean flowing;
  private int measurements;

  /**
   * Whether no message has arrived since the last statistics. Only then are the packets in the next
   * statistics known to be newer than the last message.
   */
  private boolean silentSinceMeasured;

  PeerEndpoint(MediaContext context, ConnectionParameters parameters) {
    this.context = context;
    this.parameters = parameters;
    rtp = new RtpGauge(parameters.audio());
  }

  /** Not part of the constructor, because a transport may call back at once. */
  final Connection connect(Role role) {
    Connection made =
        parameters.tunnel()
            ? new Tunnel(context, id(), this)
            : context.devices().connect(role, parameters.ice().orElse(Ice.NONE), this);
    connection = made;
    context.endpoints().put(id(), this);
    return made;
  }

  public final int id() {
    return parameters.id();
  }

  /** Takes what the hub has forwarded from the other end. */
  public final void receive(Message.OfConnection message) {
    if (message instanceof Message.Packet packet && connection instanceof Tunnel tunnel) {
      tunnel.receive(packet.payload());
    } else if (message instanceof Message.Negotiate negotiate) {
      withConnection(open -> open.negotiate(negotiate.data().toString()));
    }
  }

  final void send(byte[] message) {
    withConnection(open -> open.send(message));
  }

  /** Does nothing in a tunnel, which loses no messages and allows few probes. */
  final void probe(byte[] probe) {
    if (!parameters.tunnel()) {
      withConnection(open -> open.probe(probe));
    }
  }

  /** Call it twice a second. */
  public void tick() {
    boolean quiet;
    synchronized (this) {
      liveness.tick(context.loop().now());
      reportFlow();
      quiet = liveness.isQuiet();
    }
    if (parameters.forwarded()) {
      // A media server echoes no probes, so only the RTP and RTCP statistics show that it is there.
      withConnection(Connection::measure);
    } else if (quiet && !parameters.tunnel()) {
      withConnection(
          open -> {
            open.probe(Probes.keepAlive());
            open.measure();
          });
    }
  }

  public final boolean isFlowing() {
    return flowing;
  }

  /** Whether the other end has been silent for a moment, though not yet for an outage. */
  public final synchronized boolean isQuiet() {
    return liveness.isQuiet();
  }

  public void close() {
    context.endpoints().remove(id());
    withConnection(Connection::close);
  }

  @Override
  public final void negotiate(String json) {
    Message.Negotiate.of(id(), json).forEach(context::post);
  }

  @Override
  public final void failed(String reason) {
    context.post(new Message.Broken(id(), reason));
  }

  @Override
  public void received(byte[] message) {
    noteActivity();
  }

  @Override
  public void receivedVideo(Frame frame) {}

  @Override
  public void receivedSound(short[] samples) {}

  @Override
  public void probed(byte[] probe) {
    noteActivity();
    Optional<byte[]> echo;
    synchronized (this) {
      echo = probes.answer(probe);
    }
    echo.ifPresent(bytes -> withConnection(open -> open.probe(bytes)));
  }

  @Override
  public synchronized void measured(Statistics statistics) {
    boolean forwarded = parameters.forwarded();
    // A media server sends nothing at all for a track that has been paused from the start.
    boolean unused = forwarded && flowing && statistics.rtp().packets() == 0;
    if (unused || (statistics.heard() && (silentSinceMeasured || forwarded))) {
      noteActivity();
    }
    silentSinceMeasured = true;
    if (forwarded && flowing && measurements++ % 2 == 0) {
      context.post(new Message.Report(id(), rtp.read(statistics, demand())));
    }
  }

  /** How much this end has to send. */
  Demand demand() {
    return Demand.NONE;
  }

  @Override
  public void closed() {}

  private synchronized void noteActivity() {
    silentSinceMeasured = false;
    liveness.received(context.loop().now());
    reportFlow();
  }

  private void reportFlow() {
    if (flowing != liveness.isFlowing()) {
      flowing = liveness.isFlowing();
      context.post(new Message.Flow(id(), flowing));
    }
  }

  private void withConnection(Consumer<Connection> action) {
    Optional.ofNullable(connection).ifPresent(action);
  }
}
