package org.casement.cli;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.casement.picture.Quality;
import org.casement.plugins.Plugins;
import org.casement.room.Problem;
import org.casement.room.Room;
import org.casement.room.RoomException;
import org.casement.room.RoomOptions;
import org.casement.storage.Interruption;
import org.casement.storage.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "share",
    sortOptions = false,
    description = "Hosts a room with no window, and prints its link and QR code.",
    footer = "%nCommands on standard input, one a line: " + Prompt.COMMANDS + ".")
final class ShareCommand implements Callable<Integer> {
  private final Services services;
  private final Output output;
  private final Map<String, String> overrides = new HashMap<>();

  @Option(
      names = "--source",
      required = true,
      paramLabel = "ID",
      description =
          "screen, screen:N, window:ID, region:X,Y,W,H, camera:N, or a plug-in's, as slides:DIR.")
  String source = "";

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The web server's port (default: 7420, or the next free one).")
  @Nullable Integer port;

  @Option(
      names = "--address",
      paramLabel = "ADDRESS",
      description = "The address or network adapter to put in the link.")
  @Nullable String address;

  ShareCommand(Services services, Output output) {
    this.services = services;
    this.output = output;
  }

  @Option(
      names = "--signaling",
      paramLabel = "lan|URL",
      description = "lan (default), a relay's ws[s]:// URL, or a broker's mqtt[s]:// URL.")
  void signaling(String value) {
    overrides.put(RoomOptions.SIGNALING, value.strip());
  }

  @Option(names = "--transport", paramLabel = "NAME", description = "Default: direct.")
  void transport(String value) {
    overrides.put(RoomOptions.TRANSPORT, value.strip());
  }

  @Option(
      names = "--admit",
      paramLabel = "ask|link",
      description = "Decide on each guest (default), or let the full link be enough.")
  void admit(String value) {
    overrides.put(RoomOptions.ADMIT, value);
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

  @Option(names = "--max-kbps", paramLabel = "N", description = "Cap each guest's bitrate.")
  void maxKbps(String value) {
    overrides.put(Quality.MAX_KBPS, value);
  }

  @Override
  public Integer call() throws RoomException, InterruptedException {
    RoomOptions options = options();
    var quit = new CountDownLatch(1);
    Interruption.runs(quit::countDown);
    Plugins plugins = services.plugins();
    plugins.start(new PluginPrinter(output));
    try (Room room = services.rooms().open(options, new EventPrinter(output))) {
      var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      var reader = new Thread(() -> new Prompt(room, plugins, output, quit::countDown).read(input));
      reader.setDaemon(true);
      reader.start();
      quit.await();
    }
    return 0;
  }

  private RoomOptions options() throws RoomException {
    if (port != null && (port < 0 || port > 65_535)) {
      throw new RoomException(Problem.USAGE, "--port must be from 0 to 65535, not " + port + ".");
    }
    RoomOptions.of(source, overrides);
    Settings settings = services.settings();
    if (settings.problem().isPresent()) {
      throw new RoomException(Problem.STORAGE, settings.problem().get());
    }
    Map<String, String> values = new HashMap<>(settings.section(RoomOptions.SETTINGS));
    values.putAll(overrides);
    RoomOptions stored;
    try {
      stored = RoomOptions.of(source, values);
    } catch (RoomException e) {
      throw new RoomException(Problem.STORAGE, "In settings.json: " + e.sentence());
    }
    return new RoomOptions(
        source,
        stored.admission(),
        stored.quality(),
        stored.signaling(),
        stored.transport(),
        port == null ? OptionalInt.empty() : OptionalInt.of(port),
        Optional.ofNullable(address));
  }
}
