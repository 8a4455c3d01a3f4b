package org.casement.workbench.state;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.casement.room.HostedRoom;
import org.casement.room.Rooms;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.storage.Settings;
import org.casement.storage.StorageException;

/** Hosts or joins a room with the user's settings, and makes it the {@link CurrentRoom}. */
public final class RoomOpener {
  private final Rooms rooms;
  private final Settings settings;
  private final CurrentRoom room;
  private final BooleanSupplier settingsReadable;

  /** {@code settingsReadable} may first ask the user to repair the settings. */
  public RoomOpener(
      Rooms rooms, Settings settings, CurrentRoom room, BooleanSupplier settingsReadable) {
    this.rooms = rooms;
    this.settings = settings;
    this.room = room;
    this.settingsReadable = settingsReadable;
  }

  /** Opens a room that shares the source. The workbench must not be in a room. */
  public void host(String source) {
    room.open(listener -> rooms.open(RoomOptions.of(source, storedOptions()), listener));
  }

  /** Does nothing if the workbench is in a room already. */
  public void join(String link) {
    if (settingsReadable.getAsBoolean() && room.isIdle()) {
      room.open(
          listener -> {
            rooms.requireDialer(link);
            return rooms.join(link, RoomOptions.of("", storedOptions()), listener);
          });
    }
  }

  /**
   * Admits the owner of the key in advance, and returns the link for them. If there is no room, it
   * opens one that ends when its last guest leaves.
   */
  CompletableFuture<String> hostCall(String signaling, String key) {
    if (room.isIdle()) {
      room.open(
              listener -> {
                Map<String, String> options = new HashMap<>(storedOptions());
                options.put(RoomOptions.SIGNALING, signaling);
                return rooms.open(RoomOptions.of("", options), listener);
              })
          .endWithLastGuest();
    }
    return room.whenOpen().thenCompose(handle -> ((HostedRoom) handle).expect(key));
  }

  private Map<String, String> storedOptions() throws RoomException {
    try {
      return settings.require(RoomOptions.SETTINGS);
    } catch (StorageException e) {
      throw new RoomException(Problem.STORAGE, String.valueOf(e.getMessage()));
    }
  }
}
