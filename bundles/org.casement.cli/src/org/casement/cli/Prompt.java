package org.casement.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.casement.picture.Quality;
import org.casement.plugins.PluginException;
import org.casement.plugins.Plugins;
import org.casement.room.Problem;
import org.casement.room.Room;
import org.casement.room.RoomException;

/** Carries out the commands that {@code share} reads, one after another. */
record Prompt(Room room, Plugins plugins, Output output, Runnable quit) {
  static final String COMMANDS =
      "admit ID, deny ID, remove ID, lock, unlock, source ID, pause, resume, renew,"
          + " address ADDRESS, preset NAME, max-fps N, max-height N, max-kbps N,"
          + " signaling lan|URL, install PATH, uninstall ID, the source's own (as next, previous), quit";

  /** Sharing goes on when the input ends. */
  void read(BufferedReader input) {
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
    } catch (IOException e) {
      output.warning(Problem.USAGE, "Standard input cannot be read, so no commands are taken.");
    }
  }

  private void obey(String command, String argument) {
    try {
      dispatch(command, argument).join();
    } catch (RoomException | PluginException | CompletionException e) {
      RoomException failure = Failures.of(e);
      output.error(failure.problem(), failure.sentence());
    }
  }

  private CompletableFuture<Void> dispatch(String command, String argument)
      throws RoomException, PluginException {
    return switch (command) {
      case "admit" -> room.admit(needed(command, argument));
      case "deny" -> room.deny(needed(command, argument));
      case "remove" -> room.remove(needed(command, argument));
      case "source" -> room.switchSource(needed(command, argument));
      case "address" -> room.selectAddress(needed(command, argument));
      case "lock", "unlock" -> room.setLocked(alone(command, argument).equals("lock"));
      case "pause", "resume" -> room.setPaused(alone(command, argument).equals("pause"));
      case "signaling" -> room.switchSignaling(needed(command, argument));
      case "install" -> {
        plugins.install(plugins.fetch(needed(command, argument)));
        yield CompletableFuture.completedFuture(null);
      }
      case "uninstall" -> {
        plugins.remove(needed(command, argument));
        yield CompletableFuture.completedFuture(null);
      }
      case "renew" -> {
        alone(command, argument);
        yield room.renewInvitation();
      }
      default -> {
        if (Quality.KEYS.contains(command)) {
          yield room.adjustQuality(Map.of(command, needed(command, argument)));
        }
        if (room.actions().join().stream().noneMatch(action -> action.id().equals(command))) {
          throw usage("There is no command \"" + command + "\"");
        }
        yield room.perform(alone(command, argument));
      }
    };
  }

  private static String needed(String command, String argument) throws RoomException {
    if (argument.isEmpty()) {
      throw usage("\"" + command + "\" needs a value");
    }
    return argument;
  }

  private static String alone(String command, String argument) throws RoomException {
    if (!argument.isEmpty()) {
      throw usage("\"" + command + "\" takes no value");
    }
    return command;
  }

  private static RoomException usage(String cause) {
    return new RoomException(Problem.USAGE, cause + "; the commands are " + COMMANDS + ".");
  }
}
