package org.casement.tool;

import java.util.List;
import java.util.Objects;
import org.casement.room.api.Participant;

/**
 * A button or menu item that runs one of a tool's commands. See {@link Desk#offer}.
 *
 * @param command a command word from {@link Tool.Session#commands}, followed by any argument
 * @param participant the id of the participant in whose row it is shown, or empty for the Room menu
 * @param question empty, or a request of that participant's to show to the user. The actions that
 *     share a question are shown as its answers
 */
public record Action(String label, String command, String participant, String question) {
  public Action {
    List.of(label, command, participant, question).forEach(Objects::requireNonNull);
  }

  /** Creates an item of the Room menu. */
  public static Action of(String label, String command) {
    return new Action(label, command, "", "");
  }

  /** Creates an action in a participant's row. */
  public static Action about(Participant participant, String label, String command) {
    return new Action(label, command, participant.id(), "");
  }

  /** Returns a copy that is one of the answers to this question. */
  public Action answering(String asked) {
    return new Action(label, command, participant, asked);
  }
}
