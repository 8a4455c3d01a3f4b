package org.casement.room.api;

import java.util.concurrent.CompletableFuture;

/** Joins a room as a guest. Casement registers this service. */
public interface RoomConnector {
  /**
   * Asks to join the room of an invitation link. The future completes once the host has admitted
   * this participant, or fails with a {@link RefusedException}. Cancelling it withdraws the join
   * request.
   *
   * @param listener also receives events for the participants who are already there, as if they had
   *     just joined
   */
  CompletableFuture<Room> connect(String link, ConnectOptions options, RoomListener listener);
}
