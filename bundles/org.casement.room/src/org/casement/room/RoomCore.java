package org.casement.room;

import java.util.List;
import java.util.stream.Stream;
import org.casement.room.RoomEvent.Warning;
import org.jspecify.annotations.Nullable;

/** The parts of a room, all of which belong to its thread, and what follows from their state. */
final class RoomCore {
  private static final long ADDRESS_CHECK_MILLIS = 5_000;

  final Reception reception;
  final Doorman doorman;
  final Roster roster;
  final Presentation presentation;

  private final RoomLoop loop;
  private final RoomListener listener;
  private @Nullable RoomState published;
  private long addressCheckAt;

  RoomCore(
      RoomLoop loop,
      RoomListener listener,
      Reception reception,
      Doorman doorman,
      Roster roster,
      Presentation presentation) {
    this.loop = loop;
    this.listener = listener;
    this.reception = reception;
    this.doorman = doorman;
    this.roster = roster;
    this.presentation = presentation;
    addressCheckAt = loop.now() + ADDRESS_CHECK_MILLIS;
  }

  void tick() {
    roster.tick();
    if (loop.now() >= addressCheckAt) {
      addressCheckAt = loop.now() + ADDRESS_CHECK_MILLIS;
      reception.refresh();
    }
  }

  /** Tells guests and the listener of whatever the last task changed. */
  void publish() {
    roster.tell(presentation.state());
    var state =
        new RoomState(
            reception.links(),
            presentation.source(),
            presentation.state(),
            presentation.quality(),
            doorman.isLocked(),
            roster.guests(),
            Stream.concat(reception.warning().stream(), presentation.warning().stream()).toList());
    RoomState before = published;
    if (state.equals(before)) {
      return;
    }
    published = state;
    if (before != null && !before.links().link().equals(state.links().link())) {
      loop.emit(new RoomEvent.InvitationChanged(state.links()));
    }
    List<Warning> known = before == null ? List.of() : before.warnings();
    state.warnings().stream().filter(warning -> !known.contains(warning)).forEach(loop::emit);
    listener.stateChanged(state);
  }
}
