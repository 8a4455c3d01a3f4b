package org.casement.workbench.state;

import java.util.ArrayList;
import java.util.List;
import org.casement.room.model.Guest;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.RoomState;
import org.casement.tool.Action;

/** Something that another participant asks, and that waits for the user's answer. */
public sealed interface Request {
  /** A guest asks to be let in. */
  record ToJoin(Guest guest) implements Request {}

  /** A participant asks the host for permission to publish. */
  record ToPresent(String id, String name) implements Request {}

  /** A tool asks on a participant's behalf, as for remote control. */
  record FromTool(String name, String question, List<Action> answers) implements Request {}

  /** Returns the requests to join in order of arrival, and then the others. */
  static List<Request> allIn(RoomState state) {
    List<Request> all = new ArrayList<>();
    state.guests().stream().filter(guest -> !guest.admitted()).map(ToJoin::new).forEach(all::add);
    List<Action> answers =
        state.tools().actions().stream().filter(action -> !action.question().isEmpty()).toList();
    for (ParticipantInfo each : state.participants()) {
      if (each.asksToPublish() && state.side() instanceof RoomState.Hosting) {
        all.add(new ToPresent(each.id(), each.name()));
      }
      List<Action> own =
          answers.stream().filter(answer -> answer.participant().equals(each.id())).toList();
      own.stream()
          .map(Action::question)
          .distinct()
          .map(
              question ->
                  new FromTool(
                      each.name(),
                      question,
                      own.stream().filter(answer -> answer.question().equals(question)).toList()))
          .forEach(all::add);
    }
    return all;
  }
}
