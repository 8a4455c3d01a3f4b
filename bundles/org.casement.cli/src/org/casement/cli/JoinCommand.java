package org.casement.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.casement.plugins.Plugins;
import org.casement.room.JoinedRoom;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.storage.Interruption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Joins a room as a guest, until the room ends, the user quits or a snapshot is saved. */
@Command(
    name = "join",
    sortOptions = false,
    description = "Joins a room with no window.",
    footer = "%nCommands on standard input, one a line: " + Prompt.COMMANDS + ".")
final class JoinCommand implements Callable<Integer> {
  private final Services services;
  private final Output output;

  @Parameters(paramLabel = "LINK", description = "The link or the short link. Quote it.")
  String link = "";

  @Option(
      names = "--snapshot",
      paramLabel = "FILE.png",
      description = "Save the first complete picture, and end.")
  @Nullable Path snapshot;

  @Option(
      names = "--source",
      paramLabel = "ID",
      description = "Share this once the host allows it. Repeat it for more.")
  List<String> sources = new ArrayList<>();

  @Mixin ParticipantOptions participant = new ParticipantOptions();

  JoinCommand(Services services, Output output) {
    this.services = services;
    this.output = output;
  }

  @Override
  public Integer call() throws RoomException, InterruptedException {
    if (snapshot != null) {
      Snapshots.requireWritable(snapshot);
      participant.overrides.put(RoomOptions.SUBSCRIBE, "automatic");
    }
    Failures.requireNativeFolder();
    RoomOptions options = participant.options(services.settings(), sources, false);
    var printer = new RoomEventPrinter(output, false);
    Interruption.runs(printer::quit);
    Plugins plugins = services.plugins();
    plugins.start(new PluginEventPrinter(output));
    ParticipantOptions.warnOfSettings(services.settings(), output);
    try (JoinedRoom room = services.rooms().join(link, options, printer)) {
      new Prompt(room, plugins, output, printer::quit).start(participant.playSound);
      CompletableFuture<RoomEvent.Left> ending = printer.whenEnded();
      if (snapshot != null && Snapshots.save(room.model(), any -> true, snapshot, ending, output)) {
        return 0;
      }
      RoomEvent.Left end = ending.join();
      boolean endedNormally =
          snapshot == null
              && !room.whenAdmitted().isCompletedExceptionally()
              && end.reason().equals(DisconnectReason.ENDED.code());
      if (!endedNormally && !end.sentence().isEmpty()) {
        throw new RoomException(Problem.JOIN_FAILED, end.sentence());
      }
    } finally {
      services.rooms().awaitProviders();
    }
    return 0;
  }
}
