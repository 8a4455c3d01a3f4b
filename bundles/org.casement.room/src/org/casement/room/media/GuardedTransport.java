package org.casement.room.media;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.casement.capture.Frame;
import org.casement.concurrent.SerialExecutor;
import org.casement.room.loop.ProviderCalls;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.LinkEstimate;
import org.casement.transport.Role;
import org.casement.transport.Transport;
import org.casement.transport.VideoLayout;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a transport, so that the room carries on if it throws or hangs. All calls go through one
 * {@link SerialExecutor}.
 */
final class GuardedTransport {
  private final Transport transport;
  private final SerialExecutor executor;
  private final Set<GuardedConnection> open = ConcurrentHashMap.newKeySet();
  private volatile @Nullable String closedBecause;

  /** {@code onFailure} is called if the transport hangs. */
  GuardedTransport(Transport transport, BiConsumer<GuardedTransport, String> onFailure) {
    this.transport = transport;
    executor = ProviderCalls.serial("casement-transport", how -> onFailure.accept(this, how));
  }

  boolean uses(Transport candidate) {
    return transport == candidate;
  }

  Connection connect(Role role, Ice ice, ConnectionListener listener) {
    var connection = new GuardedConnection(listener);
    String reason = closedBecause;
    if (reason != null) {
      listener.failed(reason);
      return connection;
    }
    open.add(connection);
    executor.run(
        () -> connection.setInner(transport.connect(role, ice, listener)), connection::fail);
    return connection;
  }

  void tick() {
    executor.checkForHang();
  }

  /** Stops using the transport. Connections that are still open fail with this reason. */
  CompletableFuture<?> close(String reason) {
    closedBecause = reason;
    List<GuardedConnection> remaining = List.copyOf(open);
    open.clear();
    remaining.forEach(connection -> connection.listener.failed(reason));
    return executor.close(() -> remaining.forEach(GuardedConnection::closeInner));
  }

  private final class GuardedConnection implements Connection {
    private final ConnectionListener listener;
    private volatile @Nullable Connection inner;
    private volatile boolean carriesVideo = true;

    GuardedConnection(ConnectionListener listener) {
      this.listener = listener;
    }

    @Override
    public void negotiate(String json) {
      executor.run(call(connection -> connection.negotiate(json)), this::fail);
    }

    @Override
    public void send(byte[] message) {
      executor.run(call(connection -> connection.send(message)), this::fail);
    }

    @Override
    public void sendVideo(Frame picture, VideoLayout layout) {
      executor.runAndWait(call(connection -> connection.sendVideo(picture, layout)), this::fail);
    }

    @Override
    public void sendSound(short[] samples) {
      executor.run(call(connection -> connection.sendSound(samples)), this::fail);
    }

    @Override
    public void expectMusic() {
      executor.run(call(Connection::expectMusic), this::fail);
    }

    @Override
    public void probe(byte[] probe) {
      executor.run(call(connection -> connection.probe(probe)), this::fail);
    }

    @Override
    public boolean carriesVideo() {
      return carriesVideo;
    }

    @Override
    public Optional<LinkEstimate> linkEstimate() {
      return Optional.ofNullable(inner).flatMap(Connection::linkEstimate);
    }

    @Override
    public void measure() {
      executor.run(call(Connection::measure), this::fail);
    }

    @Override
    public void limitVideo(int kilobitsPerSecond) {
      executor.run(call(connection -> connection.limitVideo(kilobitsPerSecond)), this::fail);
    }

    @Override
    public void close() {
      if (open.remove(this)) {
        executor.run(this::closeInner, how -> {});
      }
    }

    private void setInner(Connection made) {
      inner = made;
      carriesVideo = made.carriesVideo();
    }

    private void closeInner() {
      Runnable closing = call(Connection::close);
      try {
        closing.run();
      } finally {
        inner = null;
      }
    }

    private Runnable call(Consumer<Connection> action) {
      return () -> Optional.ofNullable(inner).ifPresent(action);
    }

    private void fail(String how) {
      listener.failed("The transport " + how + ".");
    }
  }
}
