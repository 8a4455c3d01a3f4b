package org.casement.workbench;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.people.Caller;
import org.casement.people.People;
import org.casement.people.Person;
import org.casement.room.RoomOptions;
import org.casement.storage.Settings;
import org.casement.storage.StorageException;
import org.jspecify.annotations.Nullable;

/** People and their calls, as parts see them. It belongs to the UI thread. */
public final class Calls implements Caller {
  public final People phone;

  private final Sharing sharing;
  private final Settings settings;
  private List<Person> people = List.of();
  private @Nullable Ring ring;
  private String problem = "";

  Calls(People phone, Sharing sharing, Settings settings) {
    this.phone = phone;
    this.sharing = sharing;
    this.settings = settings;
  }

  public List<Person> people() {
    return people;
  }

  public Optional<Ring> ring() {
    return Optional.ofNullable(ring);
  }

  public String problem() {
    return problem;
  }

  public boolean isOnLan() {
    return Boolean.parseBoolean(settings.section(People.SETTINGS).get(People.LAN));
  }

  public boolean isAnywhere() {
    return isOnLan() || settings.section(People.SETTINGS).containsKey("lobby");
  }

  public void setOnLan(boolean on) {
    try {
      settings.change(People.SETTINGS, Map.of(People.LAN, on ? "true" : ""));
      applySettings();
      sharing.changed();
    } catch (StorageException e) {
      sharing.warn(String.valueOf(e.getMessage()));
    }
  }

  void applySettings() {
    phone.configure(
        this,
        RoomOptions.name(settings.section(RoomOptions.SETTINGS)),
        settings.section(People.SETTINGS));
  }

  @Override
  public void show(List<Person> found, Optional<Ring> ringing, String sentence) {
    sharing.onUiThread(
        () -> {
          people = found;
          ring = ringing.orElse(null);
          problem = sentence;
          sharing.changed();
        });
  }

  @Override
  public void ended(String name, Outcome outcome) {
    String text = Texts.get("people.outcome." + outcome.name().toLowerCase(Locale.ROOT), name);
    sharing.onUiThread(
        () -> sharing.announce(new Sharing.Notice(text, outcome != Outcome.ACCEPTED)));
  }

  @Override
  public boolean isInRoom() {
    return !sharing.isIdle();
  }

  @Override
  public CompletableFuture<String> host(String signaling, String key) {
    return CompletableFuture.completedFuture(key)
        .thenComposeAsync(own -> sharing.hostCall(signaling, own), sharing::onUiThread);
  }

  @Override
  public void join(String link) {
    sharing.onUiThread(() -> sharing.join(link));
  }
}
