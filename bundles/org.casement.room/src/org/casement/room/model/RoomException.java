package org.casement.room.model;

import java.util.Arrays;
import org.casement.room.api.RefusedException;
import org.casement.storage.Redaction;

/**
 * A request to a room has failed. The message is a sentence for the user, with the cause and what
 * to do about it.
 */
public final class RoomException extends Exception {
  private static final long serialVersionUID = 1;

  private final Problem problem;

  public RoomException(Problem problem, String message) {
    super(Redaction.of(message));
    this.problem = problem;
  }

  /** For a cause whose own message is already meant for the user. */
  public RoomException(Problem problem, Throwable cause) {
    super(Redaction.of(String.valueOf(cause.getMessage())), cause);
    this.problem = problem;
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

  /** The message, which is never null. */
  public String sentence() {
    return String.valueOf(getMessage());
  }
}
