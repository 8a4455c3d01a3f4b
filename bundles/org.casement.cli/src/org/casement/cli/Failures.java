package org.casement.cli;

import java.util.Optional;
import org.casement.plugins.PluginException;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.signaling.SignalingException;
import org.casement.storage.NativeFolder;
import org.casement.storage.Redaction;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns exceptions into a problem code for scripts and a sentence for people. */
final class Failures {
  private Failures() {}

  /** Throws a usage error with this message unless the options are valid. */
  static void require(boolean valid, String message) throws RoomException {
    if (!valid) {
      throw new RoomException(Problem.USAGE, message);
    }
  }

  /** Throws if no native library can be loaded, before the first of them fails obscurely. */
  static void requireNativeFolder() throws RoomException {
    Optional<String> reason = NativeFolder.whyUnusable();
    if (reason.isPresent()) {
      throw new RoomException(Problem.STORAGE, reason.get());
    }
  }

  static RoomException of(Throwable failure) {
    if (failure instanceof PluginException refusal) {
      return new RoomException(Problem.PLUGIN_REFUSED, refusal.sentence());
    }
    if (failure instanceof SignalingException) {
      return new RoomException(Problem.SIGNALING_UNAVAILABLE, String.valueOf(failure.getMessage()));
    }
    return RoomException.of(failure);
  }

  /**
   * Words a usage error. picocli's own message quotes the arguments that it cannot match, and one
   * may be a link or a password.
   */
  static String ofUsage(ParameterException error) {
    if (!(error instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return Redaction.of(String.valueOf(error.getMessage()))
          .replaceAll("('--[\\w-]+)=[^']*", "$1");
    }
    String first = unmatched.getUnmatched().get(0);
    if (first.startsWith("--")) {
      return "Unknown option: '" + first.replaceFirst("(?s)[^\\w-].*", "") + "'";
    }
    if (error.getCommandLine().getSubcommands().isEmpty()) {
      return "There is an argument that the command does not take";
    }
    return first.matches("[A-Za-z-]{1,20}")
        ? "Unknown command: '" + first + "'"
        : "A command must come first, such as join";
  }
}
