package org.casement.room;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.casement.room.api.TrackRequest;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;

/**
 * What a seat works with.
 *
 * @param hub takes messages to the host's hub, on the room's thread
 * @param ends the connections that are open, by their line's number
 */
record Fittings(
    RoomLoop loop,
    Consumer<Message> hub,
    Media media,
    Listeners listeners,
    Map<Integer, LineEnd> ends) {
  Fittings(RoomLoop loop, Consumer<Message> hub, Media media) {
    this(loop, hub, media, new Listeners(), new HashMap<>());
  }

  /** Sources, connections and speakers. */
  interface Media {
    /** Fails with a {@link RoomException}. */
    CompletableFuture<Feeder> open(TrackRequest request);

    Connection connect(Role role, Ice ice, ConnectionListener listener);

    /** A sink that plays sound, until it is closed. */
    Speaker speaker();
  }

  /** From any thread. */
  void post(Message message) {
    loop.post(() -> hub.accept(message));
  }
}
