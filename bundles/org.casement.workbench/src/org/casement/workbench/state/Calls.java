package org.casement.workbench.state;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.people.CallUi;
import org.casement.people.People;
import org.casement.people.Person;
import org.casement.room.model.RoomOptions;
import org.casement.storage.Settings;
import org.casement.storage.StorageException;
import org.casement.workbench.text.Texts;
import org.jspecify.annotations.Nullable;

/** Connects the {@link People} service to the UI: who can be called, and which call is ringing. */
public final class Calls implements CallUi {
  private final People service;
  private final Settings settings;
  private final CurrentRoom room;
  private final RoomOpener opener;
  private final UiThread ui;
  private final Observers observers;
  private final Notifications notifications;
  private List<Person> people = List.of();
  private @Nullable PendingCall pendingCall;
  private String problem = "";

  public Calls(
      People service,
      Settings settings,
      CurrentRoom room,
      RoomOpener opener,
      UiThread ui,
      Observers observers,
      Notifications notifications) {
    this.service = service;
    this.settings = settings;
    this.room = room;
    this.opener = opener;
    this.ui = ui;
    this.observers = observers;
    this.notifications = notifications;
  }

  /** The service that places, accepts and ends calls. */
  public People service() {
    return service;
  }

  public List<Person> people() {
    return people;
  }

  public Optional<PendingCall> pendingCall() {
    return Optional.ofNullable(pendingCall);
  }

  /** Why people cannot be listed, or an empty string. */
  public String problem() {
    return problem;
  }

  public boolean isVisibleOnLan() {
    return Boolean.parseBoolean(settings.section(People.SETTINGS).get(People.LAN));
  }

  /** Whether others can see this user, on the LAN or in a lobby. */
  public boolean isVisible() {
    return isVisibleOnLan() || settings.section(People.SETTINGS).containsKey("lobby");
  }

  public void setVisibleOnLan(boolean visible) {
    try {
      settings.change(People.SETTINGS, Map.of(People.LAN, visible ? "true" : ""));
      applySettings();
      observers.notifyNow();
    } catch (StorageException e) {
      notifications.warn(String.valueOf(e.getMessage()));
    }
  }

  public void applySettings() {
    service.configure(
        this,
        RoomOptions.name(settings.section(RoomOptions.SETTINGS)),
        settings.section(People.SETTINGS));
  }

  @Override
  public void show(List<Person> found, Optional<PendingCall> ringing, String message) {
    ui.execute(
        () -> {
          people = found;
          pendingCall = ringing.orElse(null);
          problem = message;
          observers.notifyNow();
        });
  }

  @Override
  public void ended(String name, Outcome outcome) {
    String text = Texts.get("people.outcome." + outcome.name().toLowerCase(Locale.ROOT), name);
    ui.execute(() -> notifications.show(new Notice(text, outcome != Outcome.ACCEPTED)));
  }

  @Override
  public boolean isInRoom() {
    return !room.isIdle();
  }

  @Override
  public CompletableFuture<String> host(String signaling, String key) {
    return CompletableFuture.completedFuture(key)
        .thenComposeAsync(guestKey -> opener.hostCall(signaling, guestKey), ui);
  }

  @Override
  public void join(String link) {
    ui.execute(() -> opener.join(link));
  }
}
