package org.casement.room.host;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.casement.room.api.RefusedException;
import org.casement.room.loop.RoomLoop;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.tool.Door;
import org.casement.tool.Pass;
import org.casement.tool.Tool;

/** The {@link Door} through which one tool issues and revokes the passes of trusted devices. */
record PassIssuer(
    Tool tool,
    RoomLoop loop,
    Passes passes,
    GuestRegistry guests,
    AdmissionController admission,
    Invitations invitations)
    implements Door {
  private interface Question<T> {
    T answer() throws RoomException;
  }

  @Override
  public CompletableFuture<String> keyOf(String participant) {
    return ask(() -> connectionOf(participant).key());
  }

  /**
   * The pass keeps the secret of the guest's link, so that a bookmark of that link goes on working.
   */
  @Override
  public CompletableFuture<Pass> issue(String participant) {
    return ask(
        () -> {
          GuestConnection connection = connectionOf(participant);
          return passes.issue(
              connection.key(),
              connection.linkSecret().orElseGet(() -> invitations.newTicket().secretText()));
        });
  }

  @Override
  public CompletableFuture<String> bookmark(Pass pass) {
    return ask(() -> invitations.bookmark(pass));
  }

  @Override
  public void honour(List<Pass> given) {
    List<Pass> copy = List.copyOf(given);
    loop.post(
        () -> {
          Set<String> before = passes.keys();
          passes.replace(tool, copy);
          Set<String> now = passes.keys();
          before.stream().filter(key -> !now.contains(key)).forEach(admission::reject);
          now.stream().filter(key -> !before.contains(key)).forEach(admission::passIssued);
        });
  }

  private GuestConnection connectionOf(String participant) throws RoomException {
    return guests
        .admitted(participant)
        .orElseThrow(
            () ->
                new RoomException(
                    Problem.UNKNOWN_PARTICIPANT,
                    "No guest with the id \"" + participant + "\" is in the room."));
  }

  private <T> CompletableFuture<T> ask(Question<T> question) {
    var answer = new CompletableFuture<T>();
    loop.post(
        () -> {
          try {
            answer.complete(question.answer());
          } catch (RoomException e) {
            answer.completeExceptionally(e.asRefusal());
          }
        },
        () ->
            answer.completeExceptionally(
                new RefusedException(Problem.ROOM_CLOSED.code(), "Sharing has stopped.")));
    return answer;
  }
}
