package org.casement.room.model;

import java.util.Arrays;
import java.util.Optional;
import org.casement.room.api.RefusedException;
import org.casement.storage.Redaction;
import org.jspecify.annotations.Nullable;

/**
 * A request to a room has failed. The message is a sentence for the user, with the cause and what
 * to do about it.
 */
public final class RoomException extends Exception {
  private static final long serialVersionUID = 1;

  private final Problem problem;
  private final @Nullable MissingProvider missing;

  public RoomException(Problem problem, String message) {
    this(problem, message, null);
  }

  RoomException(Problem problem, String message, @Nullable MissingProvider missing) {
    super(Redaction.of(message));
    this.problem = problem;
    this.missing = missing;
  }

  /** For a cause whose own message is already meant for the user. */
  public RoomException(Problem problem, Throwable cause) {
    super(Redaction.of(String.valueOf(cause.getMessage())), cause);
    this.problem = problem;
    missing = null;
  }

  /** Finds the exception behind a failed future, or wraps an unexpected one. */
  public static RoomException of(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof RoomException known) {
        return known;
      }
      if (cause instanceof RefusedException refusal) {
        Problem problem =
            Arrays.stream(Problem.values())
                .filter(each -> each.code().equals(refusal.code()))
                .findFirst()
                .orElse(Problem.NOT_ALLOWED);
        return new RoomException(problem, refusal);
      }
    }
    return new RoomException(
        Problem.INTERNAL, "Something unexpected went wrong (" + failure + ").");
  }

  /** The same failure, as the public API reports it to plug-ins. */
  public RefusedException asRefusal() {
    return new RefusedException(problem.code(), sentence());
  }

  public Problem problem() {
    return problem;
  }

  /** What a plug-in would have to provide for the request to work, if that is the cause. */
  public Optional<MissingProvider> missing() {
    return Optional.ofNullable(missing);
  }

  /** The message, which is never null. */
  public String sentence() {
    return String.valueOf(getMessage());
  }
}
