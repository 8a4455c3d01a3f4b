package org.casement.marks;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.TimeUnit;
import org.casement.room.api.Participant;
import org.casement.room.api.Room;
import org.osgi.service.component.annotations.Component;

/** Each room's board, for those who draw it. Any thread may use it. */
@Component(service = Boards.class)
public final class Boards {
  /** Each is run when a board changes, and again and again while something on it fades. */
  public final Set<Runnable> observers = new CopyOnWriteArraySet<>();

  final Map<Room, Marking> byRoom = new ConcurrentHashMap<>();

  public List<Board.Shown> on(Room room, String track) {
    Marking marking = byRoom.get(room);
    return marking == null ? List.of() : marking.board.on(track, now());
  }

  public static String nameOf(Room room, String author) {
    return room.participants().stream()
        .filter(each -> each.id().equals(author))
        .findFirst()
        .map(Participant::name)
        .orElse(room.localParticipant().name());
  }

  static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
