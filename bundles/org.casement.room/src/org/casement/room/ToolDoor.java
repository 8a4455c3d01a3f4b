package org.casement.room;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.casement.room.api.RefusedException;
import org.casement.tool.Door;
import org.casement.tool.Pass;
import org.casement.tool.Tool;

/** One tool's say over a hosted room's passes. */
record ToolDoor(Tool tool, RoomCore room) implements Door {
  private interface Question<T> {
    T answer() throws RoomException;
  }

  @Override
  public CompletableFuture<String> keyOf(String participant) {
    return ask(() -> visitOf(participant).key());
  }

  /**
   * The link by which the guest came goes on working for it, so that any bookmark of it will do.
   */
  @Override
  public CompletableFuture<Pass> issue(String participant) {
    return ask(
        () -> {
          Visit visit = visitOf(participant);
          return room.doorman.passes.issue(
              visit.key(),
              visit.linkSecret().orElseGet(() -> room.reception.newTicket().secretText()));
        });
  }

  @Override
  public CompletableFuture<String> bookmark(Pass pass) {
    return ask(() -> room.reception.bookmark(pass));
  }

  @Override
  public void honour(List<Pass> given) {
    List<Pass> passes = List.copyOf(given);
    room.loop.post(
        () -> {
          Set<String> before = room.doorman.passes.keys();
          room.doorman.passes.replace(tool, passes);
          Set<String> now = room.doorman.passes.keys();
          before.stream().filter(key -> !now.contains(key)).forEach(room.roster::turnAway);
          now.stream().filter(key -> !before.contains(key)).forEach(room.roster::welcomeBack);
        });
  }

  private Visit visitOf(String participant) throws RoomException {
    return room.roster
        .admitted(participant)
        .orElseThrow(
            () ->
                new RoomException(
                    Problem.UNKNOWN_PARTICIPANT,
                    "No guest with the id \"" + participant + "\" is in the room."));
  }

  private <T> CompletableFuture<T> ask(Question<T> question) {
    var answer = new CompletableFuture<T>();
    room.loop.post(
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
