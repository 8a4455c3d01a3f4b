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

/** The service through which renderers read each room's marks. Thread-safe. */
@Component(service = MarkRegistry.class)
public final class MarkRegistry {
  /**
   * Callbacks that run whenever a room's marks change, and repeatedly while any of them can fade.
   */
  final Set<Runnable> observers = new CopyOnWriteArraySet<>();

  final Map<Room, MarksSession> sessions = new ConcurrentHashMap<>();

  List<MarkModel.Visible> visibleOn(Room room, String track) {
    MarksSession session = sessions.get(room);
    return session == null ? List.of() : session.model.visibleOn(track, now());
  }

  /** Returns the display name for a mark's author id. */
  static String nameOf(Room room, String author) {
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
