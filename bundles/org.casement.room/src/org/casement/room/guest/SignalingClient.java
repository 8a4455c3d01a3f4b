package org.casement.room.guest;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.casement.concurrent.SerialExecutor;
import org.casement.room.loop.ProviderCalls;
import org.casement.room.loop.RoomLoop;
import org.casement.room.model.MissingProvider;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.SignalingAddress;
import org.casement.signaling.Dialer;
import org.casement.signaling.Entrance;
import org.casement.signaling.Wire;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A guest's signaling connection to the host. When the host stops answering or the room moves, it
 * opens a second connection, and switches only once the host has answered on that one.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Connections open and close asynchronously.
final class SignalingClient {
  private static final Logger LOG = LoggerFactory.getLogger(SignalingClient.class);
  private static final long MOVE_TIMEOUT_MILLIS = 15_000;
  private static final long ANSWER_TIMEOUT_MILLIS = 6_000;
  private static final long MAX_PACING_MILLIS = 30_000;

  // A reconnect that succeeds within these times is not reported as an outage.
  private static final long CLOSED_MILLIS = 1_000;
  private static final long UNANSWERED_MILLIS = 3_000;

  private record Destination(Entrance entrance, String room) {}

  /** The secure channel that uses the connection. It is called on the room's thread. */
  interface Listener {
    /** The first connection is open. */
    void opened();

    /** The host has answered on a new connection. */
    void reconnected();

    /** How long the host's answer has been overdue, or 0. */
    long unansweredMillis();

    /** Returns whether the frame was authentic and new. */
    boolean receivedFrame(byte[] frame);

    /** A frame that asks the host to continue the channel on a new connection. */
    byte[] resumption();

    /** The connection was lost before admission. The sentence is empty if no cause is known. */
    void lost(String sentence);
  }

  private final RoomLoop loop;
  private final List<Dialer> dialers;
  private final Listener listener;
  private volatile @Nullable HostConnection current;
  private volatile @Nullable HostConnection next;
  private final ReconnectPolicy policy = new ReconnectPolicy(new Random());

  /** The addresses to try in turn when reconnecting. There are none before admission. */
  private final Deque<Destination> destinations = new ArrayDeque<>();

  private List<Destination> fallbacks = List.of();
  private long giveUpAt;
  private long closedAt;

  SignalingClient(RoomLoop loop, List<Dialer> dialers, Listener listener) {
    this.loop = loop;
    this.dialers = dialers;
    this.listener = listener;
  }

  void open(Entrance entrance, String room) {
    current = new HostConnection(new Destination(entrance, room)).dial();
  }

  /** After admission, a lost connection is reopened and does not end the session. */
  void enableReconnection(Message.Admitted admitted) {
    String room = admitted.room();
    connections().stream()
        .findFirst()
        .ifPresent(
            connection -> {
              connection.destination = new Destination(connection.destination.entrance, room);
              destinations.add(connection.destination);
            });
    setFallbacks(admitted.fallbacks(), room);
  }

  /** How long signaling has been down, or 0. */
  long downFor() {
    if (destinations.isEmpty()) {
      return 0;
    }
    long closedFor = current == null ? loop.now() - closedAt : 0;
    return Math.max(0, Math.max(closedFor - CLOSED_MILLIS, overdueMillis() - UNANSWERED_MILLIS));
  }

  /** How long the host has not answered, apart from what the backend's rate limit explains. */
  private long overdueMillis() {
    HostConnection connection = current;
    return listener.unansweredMillis() - (connection == null ? 0 : connection.pacingMillis());
  }

  boolean isOpen() {
    return next != null || (current != null && current.wire != null);
  }

  void send(byte[] frame) {
    Optional.ofNullable(current).ifPresent(connection -> connection.send(frame));
  }

  void moveTo(Message.Move move) {
    Entrance entrance = move.address().toEntrance().orElse(null);
    if (entrance == null) {
      LOG.debug("The room has moved to an invalid address, so the old connection stays");
      return;
    }
    LOG.info("The room has moved to another signaling backend");
    Optional.ofNullable(next).ifPresent(HostConnection::close);
    var destination = new Destination(entrance, move.room());
    if (!destinations.isEmpty() && !destinations.contains(destination)) {
      destinations.add(destination);
    }
    setFallbacks(move.fallbacks(), move.room());
    next = new HostConnection(destination).dial();
    giveUpAt = loop.now() + MOVE_TIMEOUT_MILLIS;
  }

  void tick() {
    connections().forEach(connection -> connection.executor.checkForHang());
    HostConnection attempt = next;
    if (attempt != null && loop.now() >= giveUpAt) {
      drop(attempt, "");
    } else if (attempt != null) {
      attempt.send(listener.resumption());
    }
    reconnectIfDue();
  }

  CompletableFuture<?> withdraw(Dialer dialer) {
    List<HostConnection> using =
        connections().stream().filter(connection -> connection.dialer == dialer).toList();
    using.forEach(connection -> connection.closed("The signaling backend was removed."));
    return CompletableFuture.allOf(
        using.stream().map(HostConnection::close).toArray(CompletableFuture<?>[]::new));
  }

  void close() {
    connections().stream().map(HostConnection::close).toList().forEach(CompletableFuture::join);
  }

  private void setFallbacks(List<SignalingAddress> addresses, String room) {
    fallbacks =
        addresses.stream()
            .flatMap(address -> address.toEntrance().stream())
            .map(entrance -> new Destination(entrance, room))
            .toList();
    fallbacks.stream()
        .filter(destination -> !destinations.isEmpty() && !destinations.contains(destination))
        .forEach(destinations::add);
  }

  private List<HostConnection> connections() {
    return Stream.of(current, next).filter(Objects::nonNull).toList();
  }

  /**
   * Losing one of two connections is normal: the host closes the old one as soon as the new one
   * works.
   */
  private void drop(HostConnection connection, String sentence) {
    if (connections().contains(connection)) {
      closedAt = connection == current ? loop.now() : closedAt;
      current = connection == current ? null : current;
      next = connection == next ? null : next;
      connection.close();
      if (connections().isEmpty() && destinations.isEmpty()) {
        listener.lost(sentence);
      }
    }
  }

  private void reconnectIfDue() {
    if (next == null
        && !destinations.isEmpty()
        && policy.isDue(loop.now())
        && (current == null || overdueMillis() >= policy.timeout())) {
      destinations.add(destinations.remove());
      LOG.debug("Trying a new signaling connection");
      giveUpAt = policy.beginAttempt(loop.now());
      next = new HostConnection(destinations.element()).dial();
    }
  }

  private void opened(HostConnection connection) {
    policy.opened(loop.now() - connection.dialledAt);
    if (connection == next) {
      giveUpAt = Math.max(giveUpAt, loop.now() + ANSWER_TIMEOUT_MILLIS + connection.pacingMillis());
      connection.send(listener.resumption());
    } else if (connection == current) {
      listener.opened();
    }
  }

  private void received(HostConnection connection, byte[] frame) {
    if (connections().contains(connection) && listener.receivedFrame(frame)) {
      policy.answered(connection == current);
      if (connection == next) {
        Optional.ofNullable(current).ifPresent(HostConnection::close);
        current = connection;
        next = null;
        boolean hasMoved = !fallbacks.contains(connection.destination);
        destinations.removeIf(
            destination ->
                !destination.equals(connection.destination)
                    && (hasMoved || !fallbacks.contains(destination)));
        LOG.info("Signaling has reconnected");
        listener.reconnected();
      }
    }
  }

  /** One connection, from dialling to closing. */
  private final class HostConnection implements Wire.Listener {
    final SerialExecutor executor =
        ProviderCalls.serial(
            "casement-signaling", how -> closed("The signaling backend " + how + "."));
    volatile @Nullable Dialer dialer;
    volatile @Nullable Wire wire;
    final long dialledAt = loop.now();
    Destination destination;
    private @Nullable CompletableFuture<?> closing;

    HostConnection(Destination destination) {
      this.destination = destination;
    }

    HostConnection dial() {
      Entrance entrance = destination.entrance;
      String room = destination.room;
      Callable<Wire> dialling =
          () -> {
            Dialer found =
                ProviderCalls.first(dialers, each -> each.dials(entrance.via()))
                    .orElseThrow(() -> MissingProvider.noDialer(entrance.via()));
            dialer = found;
            return found.dial(entrance, room, this);
          };
      ProviderCalls.start(Problem.JOIN_FAILED, "The signaling backend", dialling)
          .withTimeout(Wire::close)
          .whenComplete(
              (opened, failure) -> {
                if (failure != null) {
                  closed(RoomException.of(failure).sentence());
                } else if (adopt(opened)) {
                  loop.post(() -> opened(this));
                } else {
                  opened.close();
                }
              });
      return this;
    }

    void send(byte[] frame) {
      Optional.ofNullable(wire).ifPresent(open -> executor.run(() -> open.send(frame)));
    }

    long pacingMillis() {
      Wire open = wire;
      try {
        return open == null ? 0 : Math.max(0, Math.min(open.pacingMillis(), MAX_PACING_MILLIS));
      } catch (RuntimeException | LinkageError e) {
        closed("The signaling backend failed (" + e + ").");
        return 0;
      }
    }

    synchronized CompletableFuture<?> close() {
      if (closing == null) {
        closing = executor.close(() -> Optional.ofNullable(wire).ifPresent(Wire::close));
      }
      return closing;
    }

    @Override
    public void received(byte[] frame) {
      loop.post(() -> SignalingClient.this.received(this, frame));
    }

    @Override
    public void closed(String sentence) {
      loop.post(() -> drop(this, sentence));
    }

    private synchronized boolean adopt(Wire opened) {
      wire = closing == null ? opened : null;
      return closing == null;
    }
  }
}
