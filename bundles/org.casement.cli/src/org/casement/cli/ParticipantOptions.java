package org.casement.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.picture.Quality;
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.storage.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code share} and {@code join} have in common. They override the settings. */
final class ParticipantOptions {
  @Mixin IceOptions ice = new IceOptions();

  final Map<String, String> overrides = ice.overrides;

  @Option(names = "--play-sound", description = "Play what the others say.")
  boolean playSound;

  @Option(names = "--name", paramLabel = "NAME", description = "The name that the others see.")
  void name(String value) {
    overrides.put(RoomOptions.NAME, value);
  }

  @Option(
      names = "--transport",
      paramLabel = "NAME",
      description = "direct (default), janus:URL, or a plug-in's.")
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

  @Option(
      names = "--network-quality",
      paramLabel = "LOCAL,REMOTE",
      description =
          "How much to report on your own network (1 to 3) and on others' (0 to 3). Default: 1,1.")
  void networkQuality(String value) {
    overrides.put(RoomOptions.NETWORK_QUALITY, value);
  }

  @Option(
      names = "--reconnect-seconds",
      paramLabel = "N",
      description = "As host, wait this many seconds for a lost guest to reconnect. Default: 900.")
  void reconnectSeconds(String value) {
    overrides.put(RoomOptions.RECONNECT_SECONDS, value);
  }

  /**
   * Combines these options with the stored settings.
   *
   * @param host whether this is the host, who opens the first video source before the room
   */
  RoomOptions options(Settings settings, List<String> sources, boolean host) throws RoomException {
    if (settings.problem().isPresent()) {
      throw new RoomException(Problem.STORAGE, settings.problem().get());
    }
    return options(settings.section(RoomOptions.SETTINGS), sources, host);
  }

  RoomOptions options(Map<String, String> stored, List<String> sources, boolean host)
      throws RoomException {
    if (sources.stream().anyMatch(String::isBlank)) {
      throw new RoomException(Problem.USAGE, "--source needs an id, such as screen.");
    }
    Map<String, String> values = new HashMap<>(stored);
    values.putAll(overrides);
    // The stored verbosity is meant for the workbench. Here it would print a line every second.
    values.put(
        RoomOptions.NETWORK_QUALITY, overrides.getOrDefault(RoomOptions.NETWORK_QUALITY, "1,1"));
    List<TrackRequest> tracks =
        new ArrayList<>(sources.stream().map(TrackCommands::request).toList());
    Optional<TrackRequest> first =
        tracks.stream().filter(track -> host && track.kind() == TrackKind.VIDEO).findFirst();
    first.ifPresent(tracks::remove);
    try {
      RoomOptions options = RoomOptions.of(first.map(TrackRequest::source).orElse(""), values);
      return options.withSelf(options.self().withTracks(tracks));
    } catch (RoomException e) {
      throw isCausedBy(stored, e)
          ? new RoomException(Problem.STORAGE, "In settings.json: " + e.sentence())
          : e;
    }
  }

  /** Call it once the plug-ins have started, so that their settings are known too. */
  static void warnOfSettings(Settings settings, Output output) {
    settings.warnings().forEach(sentence -> output.warning(Problem.STORAGE, sentence));
  }

  private static boolean isCausedBy(Map<String, String> stored, RoomException fault) {
    try {
      RoomOptions.of("", stored);
      return false;
    } catch (RoomException e) {
      return e.sentence().equals(fault.sentence());
    }
  }
}
