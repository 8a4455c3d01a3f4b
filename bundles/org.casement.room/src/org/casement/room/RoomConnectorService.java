package org.casement.room;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.Room;
import org.casement.room.api.RoomConnector;
import org.casement.room.api.RoomListener;
import org.casement.room.loop.ProviderCalls;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.storage.Settings;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Lets plug-ins join rooms. What their options leave open comes from the user's settings. */
@Component
public final class RoomConnectorService implements RoomConnector {
  private final Rooms rooms;
  private final Settings settings;

  @Activate
  public RoomConnectorService(@Reference Rooms rooms, @Reference Settings settings) {
    this.rooms = rooms;
    this.settings = settings;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Each chain ends in the result.
  public CompletableFuture<Room> connect(
      String link, ConnectOptions options, RoomListener listener) {
    var result = new CompletableFuture<Room>();
    Callable<JoinedRoom> joining =
        () ->
            rooms.join(
                link,
                RoomOptions.of("", settings.require(RoomOptions.SETTINGS)).withSelf(options),
                event -> {},
                List.of(listener));
    ProviderCalls.start(Problem.JOIN_FAILED, "Joining", joining)
        .result()
        .thenCompose(
            room -> {
              result.whenComplete(
                  (joined, failure) ->
                      Optional.ofNullable(failure).ifPresent(any -> room.model().disconnect()));
              return room.whenAdmitted().thenApply(done -> room.model());
            })
        .whenCompleteAsync(
            (room, failure) -> {
              if (failure == null) {
                result.complete(room);
              } else {
                result.completeExceptionally(RoomException.of(failure).asRefusal());
              }
            });
    return result;
  }
}
