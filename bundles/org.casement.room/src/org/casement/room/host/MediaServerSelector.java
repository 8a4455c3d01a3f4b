package org.casement.room.host;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.room.hub.Hub;
import org.casement.room.loop.RoomLoop;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.protocol.Message;
import org.casement.transport.Forwarder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the media server that a hosted room uses, if any. If that fails or is removed, the room
 * falls back to direct connections. Use it on the room's thread.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Only closing the room waits for a server.
public final class MediaServerSelector {
  private static final Logger LOG = LoggerFactory.getLogger(MediaServerSelector.class);

  private final Hub hub;
  private final RoomLoop loop;
  private @Nullable MediaServer server;
  private volatile CompletableFuture<?> closing = CompletableFuture.completedFuture(null);

  MediaServerSelector(Hub hub, RoomLoop loop) {
    this.hub = hub;
    this.loop = loop;
  }

  /** Switches to a server, or with null to direct connections. */
  public void use(@Nullable MediaServer next) {
    MediaServer old = server;
    if (old != null) {
      LOG.info("Tracks no longer go through the media server {}", old.name);
      hub.setMediaServer("");
      closing = CompletableFuture.allOf(closing, old.close());
    }
    server = next;
    if (next != null) {
      LOG.info("Tracks go through the media server {}", next.name);
      hub.participantIds().forEach(id -> next.send(new Message.Admitted(id)));
      hub.setMediaServer(next.name);
      fallBackIfLost();
    }
  }

  void send(Message message) {
    if (server != null) {
      server.send(message);
    }
  }

  void fallBackIfLost() {
    if (server != null) {
      server.lostBecause().ifPresent(this::fallBack);
    }
  }

  void tick() {
    Optional.ofNullable(server).ifPresent(MediaServer::tick);
  }

  /** The forwarder is being removed. Completes once the room no longer uses it. */
  public CompletableFuture<?> withdraw(Forwarder forwarder) {
    if (server != null && server.uses(forwarder)) {
      fallBack("The transport " + server.name + " was removed");
    }
    return closing;
  }

  /** Waits for the last server to close. Any thread may call it, after {@code use(null)}. */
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
