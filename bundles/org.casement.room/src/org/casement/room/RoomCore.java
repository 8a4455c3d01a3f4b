package org.casement.room;

import java.util.List;
import java.util.stream.Stream;
import org.casement.picture.Broadcast;
import org.casement.room.RoomEvent.Warning;
import org.jspecify.annotations.Nullable;

/** The parts of a room, all of which belong to its thread, and what follows from their state. */
final class RoomCore {
  private static final long ADDRESS_CHECK_MILLIS = 5_000;

  final Broadcast broadcast = new Broadcast();
  final Transports transports;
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
      RoomOptions options,
      Reception reception,
      Transports transports,
      Presentation.Opened source) {
    this.loop = loop;
    this.listener = listener;
    this.reception = reception;
    this.transports = transports;
    doorman = new Doorman(options.admission());
    roster = new Roster(loop, reception, doorman, transports, broadcast);
    presentation = new Presentation(loop, broadcast, source.capture().info(), options.quality());
    addressCheckAt = loop.now() + ADDRESS_CHECK_MILLIS;
  }

  void begin(Presentation.Opened source) {
    emit(new RoomEvent.Opened(reception.links()));
    presentation.show(source);
  }

  void emit(RoomEvent event) {
    loop.emit(event);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A later tick publishes the new addresses.
  void tick() {
    roster.tick();
    transports.tick();
    reception.tick(roster::hasVisitsOn);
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
            presentation.actions(),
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
    if (before != null && !before.links().readsLike(state.links())) {
      loop.emit(new RoomEvent.InvitationChanged(state.links()));
    }
    List<Warning> known = before == null ? List.of() : before.warnings();
    state.warnings().stream().filter(warning -> !known.contains(warning)).forEach(loop::emit);
    listener.stateChanged(state);
  }
}
