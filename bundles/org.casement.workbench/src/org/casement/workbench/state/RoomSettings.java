package org.casement.workbench.state;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.casement.room.HostedRoom;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.storage.Settings;
import org.casement.storage.StorageException;

/** Stores the room's settings, and applies them to the room that is open. */
public final class RoomSettings {
  private final Settings settings;
  private final CurrentRoom room;
  private final Observers observers;
  private final Notifications notifications;

  public RoomSettings(
      Settings settings, CurrentRoom room, Observers observers, Notifications notifications) {
    this.settings = settings;
    this.room = room;
    this.observers = observers;
    this.notifications = notifications;
  }

  public String get(String key, String defaultValue) {
    return settings.section(RoomOptions.SETTINGS).getOrDefault(key, defaultValue);
  }

  /** Stores and applies one setting. An empty value restores the default. */
  public void store(String key, String value) {
    try {
      settings.change(RoomOptions.SETTINGS, Map.of(key, value));
      apply();
    } catch (StorageException e) {
      notifications.warn(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Stores a server's address once the hosted room has switched to it, or at once if there is no
   * such room to try it on.
   */
  public CompletableFuture<Void> switchServer(
      String key,
      String address,
      BiFunction<HostedRoom, String, CompletableFuture<Void>> switchTo,
      UiThread ui) {
    CompletableFuture<Void> switched =
        room.handle().orElse(null) instanceof HostedRoom hosted
            ? switchTo.apply(hosted, address)
            : CompletableFuture.completedFuture(null);
    return switched.thenRunAsync(() -> store(key, address), ui);
  }

  public void apply() {
    try {
      RoomOptions stored = RoomOptions.of("", settings.section(RoomOptions.SETTINGS));
      room.command(
          handle ->
              handle.setQuality(stored.quality()).thenCompose(done -> handle.setIce(stored.ice())));
      room.hostCommand(
          hosted ->
              hosted
                  .setRules(stored.admission(), stored.anyonePresents())
                  .thenCompose(done -> hosted.setSecure(stored.https())));
      room.handle()
          .ifPresent(
              handle -> {
                handle.model().setBandwidthProfile(stored.self().bandwidthProfile());
                handle.model().setNetworkQualityVerbosity(stored.self().networkQualityVerbosity());
              });
    } catch (RoomException e) {
      room.reportFailure(e, () -> {});
    }
    observers.notifyNow();
  }
}
