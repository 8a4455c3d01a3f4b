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
import org.casement.picture.Quality;
import org.casement.plugins.PluginException;
import org.casement.plugins.Plugins;
import org.casement.room.Attendance;
import org.casement.room.HostedRoom;
import org.casement.room.Problem;
import org.casement.room.RoomException;
import org.casement.room.RoomOptions;
import org.casement.room.api.RefusedException;

/** Carries out the commands that {@code share} and {@code join} read, one after another. */
record Prompt(Attendance room, Plugins plugins, Output output, Runnable quit) {
  static final String HOST_COMMANDS =
      "admit ID|all, deny ID, remove ID, allow ID, disallow ID, lock, unlock, renew, address ADDRESS, signaling lan|URL, transport NAME";
  static final String COMMANDS =
      "source ID, pause, resume, publish ID, unpublish TRACK, enable TRACK, disable TRACK, subscribe TRACK,"
          + " unsubscribe TRACK, priority TRACK LEVEL, snapshot TRACK FILE, profile MODE [KBPS],"
          + " network-quality LOCAL,REMOTE, say TEXT, preset NAME, max-fps N,"
          + " max-height N, max-kbps N, install PATH, uninstall ID, the source's own (as next, previous), quit";

  private static final CompletableFuture<Void> DONE = CompletableFuture.completedFuture(null);

  void start(boolean playSound) {
    var reader =
        new Thread(
            () -> {
              room.setPlaysSound(playSound).exceptionally(closed -> null).join();
              read(new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)));
            });
    reader.setDaemon(true);
    reader.start();
  }

  /** The room goes on when the input ends. */
  private void read(BufferedReader input) {
    try {
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        String[] words = line.replace("\uFEFF", "").strip().split("\\s+", 2);
        if (words[0].equals("quit")) {
          quit.run();
          return;
        }
        if (!words[0].isEmpty()) {
          obey(words[0], words.length > 1 ? words[1] : "");
        }
      }
    } catch (IOException | InterruptedException e) {
      output.warning(Problem.USAGE, "Standard input cannot be read, so no commands are taken.");
    }
  }

  private void obey(String command, String argument) throws InterruptedException {
    try {
      (room instanceof HostedRoom hosted
              ? asHost(hosted, command, argument)
              : asAnyone(command, argument))
          .join();
    } catch (RoomException | PluginException | CompletionException | InvalidPathException e) {
      report(e);
    }
  }

  private CompletableFuture<Void> asHost(HostedRoom hosted, String command, String argument)
      throws RoomException, PluginException, InterruptedException {
    return switch (command) {
      case "admit" ->
          argument.equals("all") ? hosted.admitAll() : hosted.admit(needed(command, argument));
      case "transport" -> hosted.switchTransport(needed(command, argument));
      case "deny" -> hosted.deny(needed(command, argument));
      case "remove" -> hosted.remove(needed(command, argument));
      case "allow", "disallow" ->
          hosted.setMayPublish(needed(command, argument), command.equals("allow"));
      case "address" -> hosted.selectAddress(needed(command, argument));
      case "signaling" -> hosted.switchSignaling(needed(command, argument));
      case "lock", "unlock" -> hosted.setLocked(alone(command, argument).equals("lock"));
      case "renew" -> {
        alone(command, argument);
        yield hosted.renewInvitation();
      }
      default -> asAnyone(command, argument);
    };
  }

  private CompletableFuture<Void> asAnyone(String command, String argument)
      throws RoomException, PluginException, InterruptedException {
    switch (command) {
      case "source" -> {
        return unlessAsking(room.switchSource(needed(command, argument)));
      }
      case "publish" -> {
        return unlessAsking(room.publish(TrackCommands.request(needed(command, argument))));
      }
      case "pause", "resume" -> {
        return room.setPaused(alone(command, argument).equals("pause"));
      }
      case "network-quality" ->
          room.model().setNetworkQualityVerbosity(RoomOptions.verbosity(needed(command, argument)));
      case "say" -> {
        return room.say(needed(command, argument));
      }
      case "install" -> plugins.install(plugins.fetch(needed(command, argument)));
      case "uninstall" -> plugins.remove(needed(command, argument));
      case "profile" -> {
        String[] words = (needed(command, argument) + " 0").split("\\s+", 0);
        room.model()
            .setBandwidthProfile(
                RoomOptions.profile(
                    Map.of(RoomOptions.PROFILE, words[0], RoomOptions.MAX_DOWNLINK, words[1])));
      }
      default -> {
        return other(command, argument);
      }
    }
    return DONE;
  }

  private CompletableFuture<Void> other(String command, String argument)
      throws RoomException, InterruptedException {
    if (TrackCommands.NAMES.contains(command)) {
      new TrackCommands(room.model(), output).obey(command, needed(command, argument));
      return DONE;
    }
    if (Quality.KEYS.contains(command)) {
      return room.adjustQuality(Map.of(command, needed(command, argument)));
    }
    if (room.toolCommands().containsKey(command)) {
      return room.useTool(command + " " + argument);
    }
    if (!room.offers(command).join()) {
      throw usage("There is no command \"" + command + "\"");
    }
    return room.perform(alone(command, argument));
  }

  /** The host may take long to answer, and other commands go on meanwhile. */
  private CompletableFuture<Void> unlessAsking(CompletableFuture<Void> publishing) {
    CompletableFuture<Void> reported =
        publishing.exceptionally(
            failure -> {
              // One that was published and failed has had its event.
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

  private String needed(String command, String argument) throws RoomException {
    if (argument.isEmpty()) {
      throw usage("\"" + command + "\" needs a value");
    }
    return argument;
  }

  private String alone(String command, String argument) throws RoomException {
    if (!argument.isEmpty()) {
      throw usage("\"" + command + "\" takes no value");
    }
    return command;
  }

  private RoomException usage(String cause) {
    return new RoomException(
        Problem.USAGE,
        cause
            + "; the commands are "
            + (room instanceof HostedRoom ? HOST_COMMANDS + ", " : "")
            + COMMANDS
            + room.toolCommands().values().stream()
                .map(usage -> ", " + usage)
                .collect(Collectors.joining())
            + ".");
  }
}
