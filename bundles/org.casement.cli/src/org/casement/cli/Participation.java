package org.casement.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.picture.Quality;
import org.casement.room.Problem;
import org.casement.room.RoomException;
import org.casement.room.RoomOptions;
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;
import org.casement.storage.Settings;
import picocli.CommandLine.Option;

/** The options that {@code share} and {@code join} have in common. They override the settings. */
final class Participation {
  final Map<String, String> overrides = new HashMap<>();

  @Option(names = "--play-sound", description = "Play what the others say.")
  boolean playSound;

  @Option(names = "--name", paramLabel = "NAME", description = "What the others see.")
  void name(String value) {
    overrides.put(RoomOptions.NAME, value);
  }

  @Option(names = "--transport", paramLabel = "NAME", description = "Default: direct.")
  void transport(String value) {
    overrides.put(RoomOptions.TRANSPORT, value.strip());
  }

  @Option(
      names = "--subscribe",
      paramLabel = "automatic|manual",
      description = "Whether to subscribe to every track (default).")
  void subscribe(String value) {
    overrides.put(RoomOptions.SUBSCRIBE, value);
  }

  @Option(
      names = "--profile",
      paramLabel = "MODE",
      description = "How to share the downlink: collaboration, grid or presentation.")
  void profile(String value) {
    overrides.put(RoomOptions.PROFILE, value);
  }

  @Option(
      names = "--max-downlink",
      paramLabel = "N",
      description = "Cap what is received, in kbit/s.")
  void maxDownlink(String value) {
    overrides.put(RoomOptions.MAX_DOWNLINK, value);
  }

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "automatic, sharp-text, smooth-motion or low-bandwidth.")
  void preset(String value) {
    overrides.put(Quality.PRESET, value);
  }

  @Option(names = "--max-fps", paramLabel = "N", description = "Cap the frame rate.")
  void maxFps(String value) {
    overrides.put(Quality.MAX_FPS, value);
  }

  @Option(names = "--max-height", paramLabel = "N", description = "Scale down to this height.")
  void maxHeight(String value) {
    overrides.put(Quality.MAX_HEIGHT, value);
  }

  @Option(names = "--max-kbps", paramLabel = "N", description = "Cap each subscriber's bitrate.")
  void maxKbps(String value) {
    overrides.put(Quality.MAX_KBPS, value);
  }

  /** With {@code main}, the first picture among the sources is opened before the room is. */
  RoomOptions options(Settings settings, List<String> sources, boolean main) throws RoomException {
    RoomOptions.of("", overrides);
    if (settings.problem().isPresent()) {
      throw new RoomException(Problem.STORAGE, settings.problem().get());
    }
    if (sources.stream().anyMatch(String::isBlank)) {
      throw new RoomException(Problem.USAGE, "--source needs an id, such as screen.");
    }
    Map<String, String> values = new HashMap<>(settings.section(RoomOptions.SETTINGS));
    values.putAll(overrides);
    List<TrackRequest> tracks =
        new ArrayList<>(sources.stream().map(TrackCommands::request).toList());
    Optional<TrackRequest> first =
        tracks.stream().filter(track -> main && track.kind() == TrackKind.VIDEO).findFirst();
    first.ifPresent(tracks::remove);
    try {
      RoomOptions options = RoomOptions.of(first.map(TrackRequest::source).orElse(""), values);
      return options.as(options.self().withTracks(tracks));
    } catch (RoomException e) {
      throw new RoomException(Problem.STORAGE, "In settings.json: " + e.sentence());
    }
  }
}
