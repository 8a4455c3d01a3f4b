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

/** Keeps one hosted room in step with the list, and shows each device its source. */
final class Trusting implements Tool.Session {
  private static final long REREAD_MILLIS = 1_000;

  private final Desk desk;
  private final Door door;
  private final Devices devices;
  private final StoredSources sources;
  private final Runnable observer;
  private final Map<RemoteParticipant, String> keys = new LinkedHashMap<>();

  /** By participant, the source that was last opened for it, and the track if that is our doing. */
  private final Map<RemoteParticipant, String> served = new HashMap<>();

  private final Map<RemoteParticipant, CompletableFuture<LocalPublication>> tracks =
      new HashMap<>();
  private @Nullable List<Device> known;
  private String problem = "";

  Trusting(Desk desk, Door door, Devices devices, StoredSources sources) {
    this.sources = sources;
    this.desk = desk;
    this.door = door;
    this.devices = devices;
    observer = () -> desk.later(0, this::follow);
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
      follow();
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
    noteUse(guest);
    show();
  }

  @Override
  public void participantDisconnected(RemoteParticipant guest) {
    noteUse(guest);
    keys.remove(guest);
    withdraw(guest);
    served.remove(guest);
    show();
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
        sources.choose(
            new Device(pass, guest.name(), "", "", Instant.now()),
            words[1].isBlank() ? secondScreenOf(guest) : words[1].strip());
    devices.put(device);
    announce(
        "deviceTrusted",
        device,
        device.name() + " comes in unasked from now on, by a bookmark of its page.");
  }

  private void untrust(String which) throws IOException, RefusedException {
    String key =
        keys.entrySet().stream()
            .filter(each -> each.getKey().id().equals(which))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse("");
    Device device =
        devices.list().stream()
            .filter(each -> each.id().equals(which) || each.pass().key().equals(key))
            .findFirst()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "unknownParticipant",
                        "No device \""
                            + which
                            + "\" is trusted; \"devices\" lists those that are."));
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
   * Any other source would open by itself in later rooms, which the host should have to ask for.
   */
  private String secondScreenOf(RemoteParticipant guest) {
    return visibleTo(guest)
        .map(LocalPublication::source)
        .filter(source -> source.startsWith("second-screen"))
        .findFirst()
        .orElse("");
  }

  /** It is for revoking by another process, so an empty list is not read again. */
  private void poll() {
    if (known == null || !known.isEmpty()) {
      follow();
    }
    desk.later(REREAD_MILLIS, this::poll);
  }

  /** A file that cannot be read changes nothing, so that a slip in an editor removes nobody. */
  private void follow() {
    try {
      List<Device> now = devices.list();
      problem = "";
      if (!now.equals(known)) {
        known = now;
        door.honour(now.stream().map(Device::pass).toList());
        show();
      }
    } catch (IOException e) {
      report(e);
    }
  }

  private void noteUse(RemoteParticipant guest) {
    try {
      if (deviceOf(guest).isPresent()) {
        devices.update(keys.getOrDefault(guest, ""), device -> device.usedAt(Instant.now()));
      }
    } catch (IOException e) {
      report(e);
    }
  }

  private void show() {
    keys.keySet().forEach(this::serve);
    desk.offer(
        keys.keySet().stream()
            .map(
                guest ->
                    deviceOf(guest).isPresent()
                        ? Action.about(guest, "Stop Trusting This Device", "untrust " + guest.id())
                        : Action.about(guest, "Trust This Device", "trust " + guest.id()))
            .toList());
  }

  /** The source goes to this device alone, since the host may be showing others something else. */
  private void serve(RemoteParticipant guest) {
    Optional<Device> device = deviceOf(guest).filter(each -> !each.source().isEmpty());
    String wanted = device.map(each -> each.source() + " " + each.stableSource()).orElse("");
    if (wanted.equals(Objects.requireNonNullElse(served.put(guest, wanted), ""))) {
      return;
    }
    // The track that is withdrawn ends a moment later, and may have the same id as the new source.
    boolean replaces = withdraw(guest);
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
    if (device.stableSource().isEmpty()) {
      String stable = sources.adopt(device).stableSource();
      // The change brings us back here, with a source that has its stable id.
      devices.update(
          device.pass().key(),
          now -> now.source().equals(device.source()) ? now.showing(now.source(), stable) : now);
      return;
    }
    String source = device.source();
    String listed = source.equals("screen") ? "screen:0" : source;
    if (visibleTo(guest)
        .filter(each -> !replaces || each.audience().isEmpty())
        .noneMatch(each -> each.source().equals(source) || each.source().equals(listed))) {
      tracks.put(
          guest,
          desk.room()
              .localParticipant()
              .publish(TrackRequest.video(device.stableSource()).onlyFor(guest)));
    }
  }

  /** Returns whether a track had been opened for it. */
  @SuppressWarnings("FutureReturnValueIgnored") // A track that fails to open tells the room itself.
  private boolean withdraw(RemoteParticipant guest) {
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
    return Stream.ofNullable(known)
        .flatMap(List::stream)
        .filter(device -> device.pass().key().equals(keys.get(guest)))
        .findFirst();
  }

  private void report(IOException failure) {
    String sentence = String.valueOf(failure.getMessage());
    if (!sentence.equals(problem)) {
      problem = sentence;
      desk.warn(sentence);
    }
  }
}
