package org.casement.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.casement.plugins.Plugins;
import org.casement.room.HostedRoom;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.storage.Interruption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Hosts a room until the user quits. */
@Command(
    name = "share",
    sortOptions = false,
    description = "Hosts a room with no window, and prints its link and QR code.",
    footer =
        "%nCommands on standard input, one a line: "
            + Prompt.HOST_COMMANDS
            + ", "
            + Prompt.COMMANDS
            + ".")
final class ShareCommand implements Callable<Integer> {
  private final Services services;
  private final Output output;

  @Option(
      names = "--source",
      required = true,
      paramLabel = "ID",
      description =
          "screen, screen:N, window:ID, window:title=TEXT, program:ID, program:title=TEXT, region:X,Y,W,H, camera:N, microphone, system-audio, or a plug-in's, as slides:FILE.pdf. Repeat it for more.")
  List<String> sources = new ArrayList<>();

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

  @Mixin ParticipantOptions participant = new ParticipantOptions();

  ShareCommand(Services services, Output output) {
    this.services = services;
    this.output = output;
  }

  @Option(
      names = "--signaling",
      paramLabel = "lan|URL",
      description =
          "lan (default), a relay's ws[s]:// URL, or a plug-in's, as mqtt[s]://HOST or ably.")
  void signaling(String value) {
    participant.overrides.put(RoomOptions.SIGNALING, value.strip());
  }

  @Option(
      names = "--admit",
      paramLabel = "ask|link",
      description = "Decide on each guest (default), or let the full link be enough.")
  void admit(String value) {
    participant.overrides.put(RoomOptions.ADMIT, value);
  }

  @Option(
      names = "--present",
      paramLabel = "ask|anyone",
      description = "Guests need your permission to present (default), or anyone may.")
  void present(String value) {
    participant.overrides.put(RoomOptions.PRESENT, value);
  }

  @Option(names = "--https", description = "Give an https link, on which browsers can present.")
  void https(boolean value) {
    participant.overrides.put(RoomOptions.HTTPS, String.valueOf(value));
  }

  @Override
  public Integer call() throws RoomException {
    if (port != null && (port < 0 || port > 65_535)) {
      throw new RoomException(Problem.USAGE, "--port must be from 0 to 65535, not " + port + ".");
    }
    Failures.requireNativeFolder();
    RoomOptions options =
        participant
            .options(services.settings(), sources, true)
            .withAddress(
                port == null ? OptionalInt.empty() : OptionalInt.of(port),
                Optional.ofNullable(address));
    TerminalSecret.register(output);
    var printer = new RoomEventPrinter(output, true);
    Interruption.runs(printer::quit);
    Plugins plugins = services.plugins();
    plugins.start(new PluginEventPrinter(output));
    ParticipantOptions.warnOfSettings(services.settings(), output);
    try (HostedRoom room = services.rooms().open(options, printer)) {
      new Prompt(room, plugins, output, printer::quit).start(participant.playSound);
      printer.whenEnded().join();
    } finally {
      services.rooms().awaitProviders();
    }
    return 0;
  }
}
