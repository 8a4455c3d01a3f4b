package org.casement.room;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.casement.room.RoomEvent.Warning;
import org.casement.tool.Door;
import org.casement.tool.Tool;
import org.jspecify.annotations.Nullable;

/** What a host and a guest have in common. All of it belongs to the room's thread. */
abstract class Core {
  /** What a core is made with. */
  record Setup(
      RoomLoop loop,
      AttendanceListener listener,
      RoomOptions options,
      Sources sources,
      Transports transports,
      Runnable disconnect) {}

  private static final long CROWD_GAP_MILLIS = 200;

  final RoomLoop loop;
  final Transports transports;
  final Devices devices;
  final Seat seat;
  final Presenter presenter;
  final Toolbox toolbox;

  private final AttendanceListener listener;
  private @Nullable RoomState published;
  private long publishedAt;

  Core(Setup setup) {
    loop = setup.loop;
    listener = setup.listener;
    transports = setup.transports;
    devices = new Devices(loop, setup.sources, transports, setup.options.ice());
    seat =
        new Seat(new Fittings(loop, this::toHub, devices), setup.options.self(), setup.disconnect);
    seat.addListener(listener);
    presenter = new Presenter(seat.local, loop, setup.options.quality());
    toolbox = new Toolbox(seat, this::doorFor);
  }

  abstract void toHub(Message message);

  /** Comes twice a second. */
  abstract void tick();

  /** Sends what has gathered. */
  abstract void flush();

  abstract RoomState.Door door();

  Optional<Door> doorFor(Tool tool) {
    return Optional.empty();
  }

  abstract Stream<Warning> warnings();

  /** Says goodbye. The room's thread then goes on for a moment, until {@link #isDrained}. */
  abstract void finish();

  abstract boolean isDrained();

  /** Frees what talks to the network. Not on the room's thread, which has stopped. */
  abstract void release();

  void emit(RoomEvent event) {
    loop.emit(event);
  }

  /** Tells the others and the listener of whatever the last task changed. */
  final void publish() {
    presenter.noteEndings();
    seat.local.sync();
    flush();
    // A crowd's state takes long to gather, and changes with every frame. The next tick catches up.
    if (seat.size() > Register.MOST_LISTED_UNASKED && loop.now() < publishedAt + CROWD_GAP_MILLIS) {
      return;
    }
    publishedAt = loop.now();
    var state =
        new RoomState(
            door(),
            presenter.shared(),
            presenter.state(),
            presenter.quality(),
            devices.isPlaying(),
            seat.members(),
            seat.size(),
            seat.mediaServer(),
            toolbox.state(),
            Stream.concat(warnings(), presenter.warnings()).toList());
    RoomState before = published;
    if (state.equals(before)) {
      return;
    }
    published = state;
    if (before != null
        && before.links().isPresent()
        && !before.links().get().readsLike(state.links().orElseThrow())) {
      emit(new RoomEvent.InvitationChanged(state.links().orElseThrow()));
    }
    List<Warning> known = before == null ? List.of() : before.warnings();
    state.warnings().stream()
        .filter(warning -> !known.contains(warning) && warning.problem() != Problem.SOURCE_ENDED)
        .forEach(this::emit);
    listener.stateChanged(state);
  }
}
