package org.casement.room.api;

import java.util.concurrent.CompletableFuture;

/** The service that joins someone else's room. */
public interface RoomConnector {
  /**
   * Completes once the host has let this participant in, or fails with a {@link RefusedException}.
   * Cancelling it withdraws the request.
   *
   * @param listener hears of those who are already there as if they had just come
   */
  CompletableFuture<Room> connect(String link, ConnectOptions options, RoomListener listener);
}
