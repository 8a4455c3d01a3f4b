package org.casement.room;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.casement.capture.Frame;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;
import org.casement.transport.Transport;
import org.casement.transport.VideoLayout;
import org.jspecify.annotations.Nullable;

/** A room's use of one transport. No call waits for the transport for long. */
final class Carrier {
  private final Transport transport;
  private final Guard guard;
  private final Set<Guarded> open = ConcurrentHashMap.newKeySet();
  private volatile @Nullable String goneBecause;

  /** {@code onFailure} hears that the transport hangs. */
  Carrier(Transport transport, BiConsumer<Carrier, String> onFailure) {
    this.transport = transport;
    guard = new Guard("casement-transport", how -> onFailure.accept(this, how));
  }

  boolean uses(Transport candidate) {
    return transport == candidate;
  }

  Connection connect(Role role, Ice ice, ConnectionListener listener) {
    var connection = new Guarded(listener);
    String reason = goneBecause;
    if (reason != null) {
      listener.failed(reason);
      return connection;
    }
    open.add(connection);
    guard.run(() -> connection.adopt(transport.connect(role, ice, listener)), connection::fail);
    return connection;
  }

  void tick() {
    guard.check();
  }

  /** Connections that are still open fail for this reason. */
  CompletableFuture<?> close(String reason) {
    goneBecause = reason;
    List<Guarded> left = List.copyOf(open);
    open.clear();
    left.forEach(connection -> connection.listener.failed(reason));
    return guard.close(() -> left.forEach(Guarded::closeInner));
  }

  private final class Guarded implements Connection {
    private final ConnectionListener listener;
    private volatile @Nullable Connection inner;
    private volatile boolean carriesVideo = true;

    Guarded(ConnectionListener listener) {
      this.listener = listener;
    }

    @Override
    public void negotiate(String json) {
      guard.run(call(connection -> connection.negotiate(json)), this::fail);
    }

    @Override
    public void send(byte[] message) {
      guard.run(call(connection -> connection.send(message)), this::fail);
    }

    @Override
    public void sendVideo(Frame picture, VideoLayout layout) {
      guard.runAndWait(call(connection -> connection.sendVideo(picture, layout)), this::fail);
    }

    @Override
    public void sendSound(short[] samples) {
      guard.run(call(connection -> connection.sendSound(samples)), this::fail);
    }

    @Override
    public void probe(byte[] probe) {
      guard.run(call(connection -> connection.probe(probe)), this::fail);
    }

    @Override
    public boolean carriesVideo() {
      return carriesVideo;
    }

    @Override
    public void measure() {
      guard.run(call(Connection::measure), this::fail);
    }

    @Override
    public void limitVideo(int kilobitsPerSecond) {
      guard.run(call(connection -> connection.limitVideo(kilobitsPerSecond)), this::fail);
    }

    @Override
    public void close() {
      if (open.remove(this)) {
        guard.run(this::closeInner, how -> {});
      }
    }

    private void adopt(Connection made) {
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
