package org.casement.workbench.state;

import java.util.Optional;

/** The three steps from the start to the first guest. */
public enum Step {
  PICK,
  INVITE,
  ALLOW;

  /** Empty once a guest has been let in, and in a room that someone else hosts. */
  public static Optional<Step> next(CurrentRoom room) {
    if (room.state().isEmpty()) {
      return Optional.of(PICK);
    }
    if (!room.isHost() || !room.admittedGuests().isEmpty()) {
      return Optional.empty();
    }
    if (!room.waitingGuests().isEmpty()) {
      return Optional.of(ALLOW);
    }
    return Optional.of(room.state().get().shared().isEmpty() ? PICK : INVITE);
  }
}
