package org.casement.workbench.state;

import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.casement.capture.SourceInfo;
import org.casement.picture.Quality;
import org.casement.room.model.Guest;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomState;
import org.casement.room.model.TrackState;
import org.casement.signaling.Entrance;

/**
 * The state classes, wired to queues that the test runs in place of the UI thread and the
 * background thread. No real room opens; the test plays the room's part through its listener.
 */
final class Fixture {
  final Queue<Runnable> uiTasks = new ArrayDeque<>();
  final Queue<Runnable> backgroundTasks = new ArrayDeque<>();
  final List<String> errorDialogs = new ArrayList<>();
  final UiThread ui = new UiThread(uiTasks::add);
  final Observers observers = new Observers(ui);
  final Notifications notifications = new Notifications(observers, errorDialogs::add);
  final CurrentRoom room =
      new CurrentRoom(ui, observers, notifications, backgroundTasks::add, () -> "1x1");

  /** Begins to open a room, which fails if {@link #runBackground} is called. */
  RoomEvents open() {
    return room.open(
        listener -> {
          throw new RoomException(Problem.STORAGE, "The disk is full.");
        });
  }

  RoomEvents open(RoomState state) {
    RoomEvents events = open();
    events.stateChanged(state);
    runUi();
    return events;
  }

  void runUi() {
    run(uiTasks);
  }

  void runBackground() {
    run(backgroundTasks);
  }

  static RoomState hosting(Guest... guests) {
    return state(hostSide(guests), List.of(), List.of());
  }

  static RoomState joined(boolean admitted) {
    return state(new RoomState.Joined("123456", admitted), List.of(), List.of());
  }

  static RoomState sharing(SourceInfo source) {
    var track = new RoomState.Shared("t1", source, List.of(), Optional.empty(), TrackState.LIVE);
    return state(hostSide(), List.of(track), List.of());
  }

  static RoomState warning(String message) {
    return warning(Problem.STORAGE, message);
  }

  static RoomState warning(Problem problem, String message) {
    return state(hostSide(), List.of(), List.of(new RoomEvent.Warning(problem, message)));
  }

  static Guest guest(String name, boolean admitted) {
    return new Guest(name, name, "Firefox", "192.0.2.1", "123456", admitted);
  }

  private static RoomState.Hosting hostSide(Guest... guests) {
    var entrance = new Entrance(URI.create("http://localhost/"), "", "");
    var links =
        new RoomState.Links(
            "lan", "room", "link", "link", "", entrance, List.of(entrance), false, "");
    return new RoomState.Hosting(links, false, List.of(guests));
  }

  private static RoomState state(
      RoomState.Side side, List<RoomState.Shared> shared, List<RoomEvent.Warning> warnings) {
    return new RoomState(
        side,
        shared,
        TrackState.LIVE,
        Quality.DEFAULT,
        true,
        List.of(),
        1,
        Optional.empty(),
        new RoomState.Tools(List.of(), List.of()),
        warnings);
  }

  private static void run(Queue<Runnable> tasks) {
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
  }
}
