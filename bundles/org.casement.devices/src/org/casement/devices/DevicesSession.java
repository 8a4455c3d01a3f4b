package org.casement.devices;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.casement.capture.CaptureException;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.TrackRequest;
import org.casement.tool.Action;
import org.casement.tool.Desk;
import org.casement.tool.Door;
import org.casement.tool.Pass;
import org.casement.tool.Tool;
import org.jspecify.annotations.Nullable;

/**
 * Applies the list of trusted devices to one hosted room. It provides the commands {@code trust},
 * {@code untrust} and {@code devices}, and publishes each device's own source while that device is
 * in the room.
 */
final class DevicesSession implements Tool.Session {
  private static final long POLL_MILLIS = 1_000;

  private final Desk desk;
  private final Door door;
  private final Devices devices;
  private final StoredSources sources;
  private final Runnable observer;

  /** The public key of each guest in the room. */
  private final Map<RemoteParticipant, String> keys = new LinkedHashMap<>();

  /** For each guest, the plain and stable id of the source that was last requested for it. */
  private final Map<RemoteParticipant, String> lastSources = new HashMap<>();

  /** The tracks that this session has published for guests. */
  private final Map<RemoteParticipant, CompletableFuture<LocalPublication>> tracks =
      new HashMap<>();

  private @Nullable List<Device> loaded;
  private String lastWarning = "";

  DevicesSession(Desk desk, Door door, Devices devices, StoredSources sources) {
    this.sources = sources;
    this.desk = desk;
    this.door = door;
    this.devices = devices;
    observer = () -> desk.later(0, this::reload);
    devices.observers.add(observer);
    poll();
  }

  @Override
  public Map<String, String> commands() {
    return Map.of("trust", "trust ID [SOURCE]", "untrust", "untrust DEVICE", "devices", "devices");
  }

  @Override
  public void perform(String command, String argument) throws RefusedException {
    try {
      switch (command) {
        case "trust" -> trust((argument + " ").split("\\s+", 2));
        case "untrust" -> untrust(argument);
        default -> list();
      }
      reload();
    } catch (IOException e) {
      throw new RefusedException("storage", String.valueOf(e.getMessage()));
    } catch (CaptureException e) {
      throw new RefusedException("sourceUnavailable", String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void participantConnected(RemoteParticipant guest) {
    String key = door.keyOf(guest.id()).exceptionally(alreadyGone -> "").join();
    keys.put(guest, key);
    recordUse(guest);
    refresh();
  }

  @Override
  public void participantDisconnected(RemoteParticipant guest) {
    recordUse(guest);
    keys.remove(guest);
    unpublish(guest);
    lastSources.remove(guest);
    refresh();
  }

  @Override
  public void close() {
    devices.observers.remove(observer);
  }

  private void trust(String[] words) throws IOException, CaptureException, RefusedException {
    RemoteParticipant guest =
        keys.keySet().stream()
            .filter(each -> each.id().equals(words[0]))
            .findFirst()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "unknownParticipant",
                        "No guest with the id \"" + words[0] + "\" is in the room."));
    Pass pass = deviceOf(guest).map(Device::pass).orElseGet(() -> door.issue(guest.id()).join());
    Device device =
        sources.assign(
            new Device(pass, guest.name(), "", "", Instant.now()),
            words[1].isBlank() ? secondScreenOf(guest) : words[1].strip(),
            visibleTo(guest).filter(each -> each.audience().isEmpty()).toList());
    devices.put(device);
    announce(
        "deviceTrusted",
        device,
        device.name()
            + " can join without your approval from now on, using a bookmark of its page.");
  }

  private void untrust(String id) throws IOException, RefusedException {
    String key =
        keys.entrySet().stream()
            .filter(each -> each.getKey().id().equals(id))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse("");
    Device device =
        devices.list().stream()
            .filter(each -> each.id().equals(id) || each.pass().key().equals(key))
            .findFirst()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "unknownParticipant",
                        "No device \"" + id + "\" is trusted; \"devices\" lists those that are."));
    devices.remove(device);
    desk.announce(
        "deviceRevoked",
        Map.of("device", device.id(), "name", device.name()),
        device.name() + " is no longer trusted.");
  }

  private void list() throws IOException {
    List<Device> all = devices.list();
    all.forEach(
        device ->
            announce(
                "device",
                device,
                "%s  %s  last used %s  %s"
                    .formatted(device.id(), device.name(), device.lastUsed(), device.source())));
    desk.announce("devicesListed", Map.of(), all.size() + " trusted.");
  }

  private void announce(String event, Device device, String sentence) {
    desk.announce(
        event,
        Map.of(
            "device",
            device.id(),
            "name",
            device.name(),
            "source",
            device.source(),
            "lastUsed",
            device.lastUsed().truncatedTo(ChronoUnit.SECONDS).toString(),
            "link",
            door.bookmark(device.pass()).join()),
        sentence);
  }

  /**
   * Returns the default source for a newly trusted device: its second screen, if it has one. No
   * other source is a default, because it would open by itself in later rooms, which the host
   * should have to ask for.
   */
  private String secondScreenOf(RemoteParticipant guest) {
    return visibleTo(guest)
        .map(LocalPublication::source)
        .filter(source -> source.startsWith("second-screen"))
        .findFirst()
        .orElse("");
  }

  /**
   * Rereads the file to notice a revocation by another process. An empty list has nothing to
   * revoke, so it is not reread.
   */
  private void poll() {
    if (loaded == null || !loaded.isEmpty()) {
      reload();
    }
    desk.later(POLL_MILLIS, this::poll);
  }

  /**
   * Applies the stored list. If the file cannot be read, nothing changes, so that a mistake in
   * editing it removes nobody.
   */
  private void reload() {
    try {
      List<Device> now = devices.list();
      lastWarning = "";
      if (!now.equals(loaded)) {
        loaded = now;
        door.honour(now.stream().map(Device::pass).toList());
        refresh();
      }
    } catch (IOException e) {
      warnOnce(e);
    }
  }

  private void recordUse(RemoteParticipant guest) {
    try {
      if (deviceOf(guest).isPresent()) {
        devices.update(keys.getOrDefault(guest, ""), device -> device.withLastUsed(Instant.now()));
      }
    } catch (IOException e) {
      warnOnce(e);
    }
  }

  private void refresh() {
    keys.keySet().forEach(this::updateSource);
    desk.offer(
        keys.keySet().stream()
            .map(
                guest ->
                    deviceOf(guest).isPresent()
                        ? Action.about(guest, "Stop Trusting This Device", "untrust " + guest.id())
                        : Action.about(guest, "Trust This Device", "trust " + guest.id()))
            .toList());
  }

  /**
   * Publishes the device's source for that device alone, since the host may be showing others
   * something else.
   */
  private void updateSource(RemoteParticipant guest) {
    Optional<Device> device = deviceOf(guest).filter(each -> !each.source().isEmpty());
    String wanted = device.map(each -> each.source() + " " + each.stableSource()).orElse("");
    if (wanted.equals(Objects.requireNonNullElse(lastSources.put(guest, wanted), ""))) {
      return;
    }
    // The old track ends asynchronously. It may have the same plain id as the new source, and must
    // not be taken for it.
    boolean replaces = unpublish(guest);
    try {
      if (device.isPresent()) {
        publish(guest, device.get(), replaces);
      }
    } catch (CaptureException | IOException e) {
      desk.warn(
          "%s is not shown its source %s. %s"
              .formatted(guest.name(), device.get().source(), e.getMessage()));
    }
  }

  private void publish(RemoteParticipant guest, Device device, boolean replaces)
      throws CaptureException, IOException {
    if (sources.needsMigration(device)) {
      String stable = sources.migrate(device).stableSource();
      // The update notifies this session, which then publishes the source by its stable id.
      devices.update(
          device.pass().key(),
          now -> now.source().equals(device.source()) ? now.withSource(now.source(), stable) : now);
      return;
    }
    if (visibleTo(guest)
        .filter(each -> !replaces || each.audience().isEmpty())
        .noneMatch(each -> sources.shows(each, device))) {
      tracks.put(
          guest,
          desk.room()
              .localParticipant()
              .publish(TrackRequest.video(device.stableSource()).onlyFor(guest)));
    }
  }

  /**
   * Ends the track that this session has published for the guest, and returns whether there was
   * one.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The room reports a track that fails to open.
  private boolean unpublish(RemoteParticipant guest) {
    CompletableFuture<LocalPublication> track = tracks.remove(guest);
    if (track != null) {
      track.thenAccept(LocalPublication::unpublish);
    }
    return track != null;
  }

  private Stream<LocalPublication> visibleTo(RemoteParticipant guest) {
    return desk.room().localParticipant().publications().stream()
        .filter(each -> each.audience().isEmpty() || each.audience().equals(guest.id()));
  }

  private Optional<Device> deviceOf(RemoteParticipant guest) {
    return Stream.ofNullable(loaded)
        .flatMap(List::stream)
        .filter(device -> device.pass().key().equals(keys.get(guest)))
        .findFirst();
  }

  private void warnOnce(IOException failure) {
    String sentence = String.valueOf(failure.getMessage());
    if (!sentence.equals(lastWarning)) {
      lastWarning = sentence;
      desk.warn(sentence);
    }
  }
}
