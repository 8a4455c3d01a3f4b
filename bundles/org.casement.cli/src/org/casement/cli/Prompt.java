package org.casement.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.casement.cli.PromptLine.UsageException;
import org.casement.concurrent.Threads;
import org.casement.picture.Quality;
import org.casement.plugins.PluginException;
import org.casement.plugins.Plugins;
import org.casement.plugins.Progress;
import org.casement.room.HostedRoom;
import org.casement.room.RoomHandle;
import org.casement.room.api.RefusedException;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;

/**
 * Reads the commands of {@code share} and {@code join} from standard input, and runs them one after
 * another.
 */
record Prompt(RoomHandle room, Plugins plugins, Output output, Runnable quit) {
  static final String HOST_COMMANDS =
      "admit ID|all, deny ID, remove ID, allow ID, disallow ID, lock, unlock, renew, address ADDRESS, signaling lan|URL, transport NAME";
  static final String COMMANDS =
      "source ID, pause, resume, publish ID, unpublish TRACK, enable TRACK, disable TRACK, subscribe TRACK,"
          + " unsubscribe TRACK, priority TRACK LEVEL, snapshot TRACK FILE, profile MODE [KBPS],"
          + " network-quality LOCAL,REMOTE, say TEXT, preset NAME, max-fps N,"
          + " max-height N, max-kbps N, install NAME|PATH, uninstall ID, the source's own (as next, previous), page N, quit";

  private static final CompletableFuture<Void> DONE = CompletableFuture.completedFuture(null);

  void start(boolean playSound) {
    Threads.start(
        "casement-prompt",
        () -> {
          room.setPlaysSound(playSound).exceptionally(closed -> null).join();
          read(new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)));
        });
  }

  /** Reads until {@code quit} or the end of the input. The latter leaves the room open. */
  private void read(BufferedReader input) {
    try {
      for (String text = input.readLine(); text != null; text = input.readLine()) {
        PromptLine line = PromptLine.parse(text);
        if (line.is("quit")) {
          quit.run();
          return;
        }
        if (!line.command().isEmpty()) {
          execute(line);
        }
      }
    } catch (IOException | InterruptedException e) {
      output.warning(Problem.USAGE, "Standard input cannot be read, so no commands are taken.");
    }
  }

  private void execute(PromptLine line) throws InterruptedException {
    try {
      (room instanceof HostedRoom hosted ? asHost(hosted, line) : asAnyone(line)).join();
    } catch (UsageException e) {
      report(withCommandList(e));
    } catch (RoomException | PluginException | CompletionException | InvalidPathException e) {
      report(e);
    }
  }

  private CompletableFuture<Void> asHost(HostedRoom hosted, PromptLine line)
      throws UsageException, RoomException, PluginException, InterruptedException {
    return switch (line.command()) {
      case "admit" ->
          line.argument().equals("all") ? hosted.admitAll() : hosted.admit(line.requireArgument());
      case "transport" -> hosted.switchTransport(line.requireArgument());
      case "deny" -> hosted.deny(line.requireArgument());
      case "remove" -> hosted.remove(line.requireArgument());
      case "allow", "disallow" -> hosted.setMayPublish(line.requireArgument(), line.is("allow"));
      case "address" -> hosted.selectAddress(line.requireArgument());
      case "signaling" -> hosted.switchSignaling(line.requireArgument());
      case "lock", "unlock" -> {
        line.requireNoArgument();
        yield hosted.setLocked(line.is("lock"));
      }
      case "renew" -> {
        line.requireNoArgument();
        yield hosted.renewInvitation();
      }
      default -> asAnyone(line);
    };
  }

  private CompletableFuture<Void> asAnyone(PromptLine line)
      throws UsageException, RoomException, PluginException, InterruptedException {
    switch (line.command()) {
      case "source" -> {
        return awaitIfPermitted(room.switchSource(line.requireArgument()));
      }
      case "publish" -> {
        return awaitIfPermitted(room.publish(TrackCommands.request(line.requireArgument())));
      }
      case "pause", "resume" -> {
        line.requireNoArgument();
        return room.setPaused(line.is("pause"));
      }
      case "network-quality" ->
          room.model().setNetworkQualityVerbosity(RoomOptions.verbosity(line.requireArgument()));
      case "say" -> {
        return room.say(line.requireArgument());
      }
      case "install" -> plugins.install(plugins.fetch(line.requireArgument(), Progress.NONE));
      case "uninstall" -> plugins.remove(line.requireArgument());
      case "profile" -> {
        String[] words = (line.requireArgument() + " 0").split("\\s+", 0);
        room.model()
            .setBandwidthProfile(
                RoomOptions.profile(
                    Map.of(RoomOptions.PROFILE, words[0], RoomOptions.MAX_DOWNLINK, words[1])));
      }
      default -> {
        return byName(line);
      }
    }
    return DONE;
  }

  /** Looks for the command among those of tracks, of quality, of tools and of the source. */
  private CompletableFuture<Void> byName(PromptLine line)
      throws UsageException, RoomException, InterruptedException {
    String command = line.command();
    if (TrackCommands.NAMES.contains(command)) {
      new TrackCommands(room.model(), output).execute(command, line.requireArgument());
      return DONE;
    }
    if (Quality.KEYS.contains(command)) {
      return room.adjustQuality(Map.of(command, line.requireArgument()));
    }
    if (room.toolCommands().containsKey(command)) {
      return room.useTool(command + " " + line.argument());
    }
    if (!room.offers(command).join()) {
      if (line.is("page")) {
        return room.turnTo("", line.requireNumber());
      }
      throw new UsageException("There is no command \"" + command + "\"");
    }
    line.requireNoArgument();
    return room.perform(command);
  }

  /**
   * Makes the prompt wait for a publication only if this participant already has permission to
   * present. Otherwise the host may take long to answer, and later commands must not wait for that.
   */
  private CompletableFuture<Void> awaitIfPermitted(CompletableFuture<Void> publishing) {
    CompletableFuture<Void> reported =
        publishing.exceptionally(
            failure -> {
              // The room's listener has already printed the error for a refused track.
              if (!(failure.getCause() instanceof RefusedException)) {
                report(failure);
              }
              return null;
            });
    return room.model().localParticipant().mayPublish() ? reported : DONE;
  }

  private void report(Throwable error) {
    RoomException failure = Failures.of(error);
    output.error(failure.problem(), failure.sentence());
  }

  private RoomException withCommandList(UsageException cause) {
    return new RoomException(
        Problem.USAGE,
        cause.getMessage()
            + "; the commands are "
            + (room instanceof HostedRoom ? HOST_COMMANDS + ", " : "")
            + COMMANDS
            + room.toolCommands().values().stream()
                .map(usage -> ", " + usage)
                .collect(Collectors.joining())
            + ".");
  }
}
