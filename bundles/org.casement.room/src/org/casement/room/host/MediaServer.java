package org.casement.room.host;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.casement.concurrent.SerialExecutor;
import org.casement.room.loop.ProviderCalls;
import org.casement.room.protocol.ConnectionParameters;
import org.casement.room.protocol.Message;
import org.casement.transport.Conference;
import org.casement.transport.Forwarder;
import org.casement.transport.TransportException;
import org.jspecify.annotations.Nullable;

/**
 * A room's conference on a media server (an SFU). The hub treats the server as one more
 * participant, and this class translates between the hub's messages and the {@link Conference}.
 */
public final class MediaServer implements Conference.Listener {
  /** Receives the server's events, on any thread. */
  public interface Listener {
    void received(Message message);

    /** {@link MediaServer#lostBecause} has the reason. */
    void lost();
  }

  final String name;
  private final Forwarder forwarder;
  private final Listener listener;
  private final SerialExecutor executor;
  private final Conference conference;

  /** The connections on which the server has been asked to send. */
  private final Set<Integer> served = new HashSet<>();

  private volatile @Nullable String lostBecause;

  private MediaServer(Forwarder forwarder, String transport, Listener listener)
      throws TransportException {
    this.forwarder = forwarder;
    this.listener = listener;
    name = Objects.requireNonNull(forwarder.name());
    conference = forwarder.open(transport, this);
    executor =
        ProviderCalls.serial(
            "casement-transport", how -> lost("The transport " + name + " " + how));
  }

  /** Opens a conference, which blocks. Empty if no installed forwarder accepts the transport. */
  public static Optional<MediaServer> open(
      List<Forwarder> installed, String transport, Listener listener) throws TransportException {
    Optional<Forwarder> forwarder =
        ProviderCalls.first(installed, candidate -> candidate.accepts(transport));
    return forwarder.isEmpty()
        ? Optional.empty()
        : Optional.of(new MediaServer(forwarder.get(), transport, listener));
  }

  boolean uses(Forwarder candidate) {
    return forwarder == candidate;
  }

  Optional<String> lostBecause() {
    return Optional.ofNullable(lostBecause);
  }

  /** Takes a message from the hub. Those that mean nothing to a server are ignored. */
  void send(Message message) {
    if (message instanceof Message.Admitted admitted) {
      executor.run(() -> conference.admit(admitted.participant()));
    } else if (message instanceof Message.Gone gone) {
      executor.run(() -> conference.remove(gone.participant()));
    } else if (message instanceof Message.Subscribed subscribed) {
      ingest(subscribed.connection());
    } else if (message instanceof Message.Renewed renewed) {
      ingest(renewed.connection());
    } else if (message instanceof Message.Serve serve) {
      serve(serve);
    } else if (message instanceof Message.Negotiate negotiate) {
      executor.run(
          () -> conference.negotiate(negotiate.connectionId(), negotiate.data().toString()));
    } else if (message instanceof Message.HangUp hangUp) {
      served.remove(hangUp.connectionId());
      executor.run(() -> conference.hangUp(hangUp.connectionId()));
    }
  }

  void tick() {
    executor.checkForHang();
  }

  public CompletableFuture<?> close() {
    return executor.close(conference::close);
  }

  @Override
  public void negotiate(int connectionId, String json) {
    Message.Negotiate.of(connectionId, json).forEach(listener::received);
  }

  @Override
  public void ready(int connectionId) {
    listener.received(new Message.Flow(connectionId, true));
  }

  @Override
  public void failed(int connectionId, String reason) {
    // A plug-in may pass on an exception's message, which can be null.
    listener.received(new Message.Broken(connectionId, Objects.requireNonNullElse(reason, "")));
  }

  @Override
  public void lost(String reason) {
    lostBecause = reason;
    listener.lost();
  }

  /** When the server subscribes to a track, the track's publisher publishes to the server. */
  private void ingest(ConnectionParameters connection) {
    connection
        .serverEnd()
        .ifPresent(
            end -> executor.run(() -> conference.publish(connection.id(), end.participant())));
  }

  private void serve(Message.Serve serve) {
    int id = serve.connection().id();
    serve
        .connection()
        .serverEnd()
        .filter(end -> end.sourceId() > 0 && served.add(id))
        .ifPresent(
            end -> executor.run(() -> conference.subscribe(id, end.participant(), end.sourceId())));
    executor.run(() -> conference.setPaused(id, serve.kbps() == 0));
  }
}
