package org.casement.room;

import java.util.Arrays;
import org.casement.room.api.RefusedException;
import org.casement.storage.Redaction;

/** Something asked of a room cannot be done. The message is a sentence with cause and cure. */
public final class RoomException extends Exception {
  private static final long serialVersionUID = 1;

  private final Problem problem;

  public RoomException(Problem problem, String message) {
    super(Redaction.of(message));
    this.problem = problem;
  }

  /** For a cause whose own message is already meant for the user. */
  RoomException(Problem problem, Throwable cause) {
    super(Redaction.of(String.valueOf(cause.getMessage())), cause);
    this.problem = problem;
  }

  /** The exception behind a failed future of a room. */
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

  RefusedException asRefusal() {
    return new RefusedException(problem.code(), sentence());
  }

  public Problem problem() {
    return problem;
  }

  public String sentence() {
    return String.valueOf(getMessage());
  }
}
