package org.casement.tool;

import java.util.List;
import java.util.Objects;
import org.casement.room.api.Participant;

/**
 * Something that the user can choose now.
 *
 * @param command one of the tool's, with its argument
 * @param participant the id of whom it concerns, in whose row it is shown; or empty for the Room
 *     menu
 * @param question empty, or what that participant asks. Actions with a question are its answers
 */
public record Action(String label, String command, String participant, String question) {
  public Action {
    List.of(label, command, participant, question).forEach(Objects::requireNonNull);
  }

  public static Action of(String label, String command) {
    return new Action(label, command, "", "");
  }

  public static Action about(Participant participant, String label, String command) {
    return new Action(label, command, participant.id(), "");
  }

  public Action answering(String asked) {
    return new Action(label, command, participant, asked);
  }
}
