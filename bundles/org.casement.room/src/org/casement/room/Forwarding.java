package org.casement.room;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.transport.Forwarder;
import org.casement.transport.TransportException;
import org.jspecify.annotations.Nullable;

/** Which media server a hosted room uses, if any. It belongs to the room's thread. */
@SuppressWarnings("FutureReturnValueIgnored") // A server that is left closes in its own time.
final class Forwarding {
  private final Hub hub;
  private final RoomLoop loop;
  private @Nullable MediaServer server;
  private volatile CompletableFuture<?> closing = CompletableFuture.completedFuture(null);

  Forwarding(Hub hub, RoomLoop loop) {
    this.hub = hub;
    this.loop = loop;
  }

  /** Blocks. Empty if the name is of no forwarder's kind. */
  static Optional<MediaServer> open(
      List<Forwarder> installed, String transport, RoomThread<RoomCore> thread)
      throws TransportException {
    Optional<Forwarder> forwarder =
        Workers.first(installed, candidate -> candidate.accepts(transport));
    return forwarder.isEmpty()
        ? Optional.empty()
        : Optional.of(new MediaServer(forwarder.get(), transport, thread));
  }

  void use(@Nullable MediaServer next) {
    MediaServer old = server;
    if (old != null) {
      hub.setServer("");
      closing = CompletableFuture.allOf(closing, old.close());
    }
    server = next;
    if (next != null) {
      hub.ids().forEach(next::admit);
      hub.setServer(next.name);
      review();
    }
  }

  void take(Message message) {
    if (server != null) {
      switch (message.type()) {
        case "admitted" -> server.admit(message.text("participant"));
        case "gone" -> server.remove(message.text("participant"));
        default -> server.take(message);
      }
    }
  }

  void review() {
    if (server != null) {
      server.lostBecause().ifPresent(this::fallBack);
    }
  }

  void tick() {
    Optional.ofNullable(server).ifPresent(MediaServer::tick);
  }

  /** Completes once the room has let go of the forwarder. */
  CompletableFuture<?> withdraw(Forwarder forwarder) {
    if (server != null && server.uses(forwarder)) {
      fallBack("The transport " + server.name + " was removed");
    }
    return closing;
  }

  /** From any thread, once {@link #use} has been given nothing. */
  void awaitClosed() {
    closing.join();
  }

  private void fallBack(String cause) {
    use(null);
    loop.emit(
        new RoomEvent.Warning(
            Problem.TRANSPORT_FALLBACK,
            cause.replaceFirst("\\.$", "") + ", so connections are direct from now on."));
  }
}
