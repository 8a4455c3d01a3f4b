package org.casement.quality.ui;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.casement.room.api.Participant;
import org.casement.room.api.Room;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * The last ten minutes of the room's network, also after the room has ended. Any thread may read
 * it.
 */
@Component(service = History.class)
public final class History {
  private static final int SECONDS_KEPT = 600;

  private final Deque<List<Sample>> seconds = new ArrayDeque<>();
  private final List<Room> rooms = new CopyOnWriteArrayList<>();
  private final Timer timer = new Timer("casement-quality", true);
  private @Nullable TimerTask sampling;

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  synchronized void addRoom(Room room) {
    rooms.add(room);
    if (sampling == null) {
      seconds.clear();
      sampling =
          new TimerTask() {
            @Override
            public void run() {
              rooms.stream().findFirst().ifPresent(History.this::sample);
            }
          };
      timer.schedule(sampling, 0, 1_000);
    }
  }

  synchronized void removeRoom(Room room) {
    rooms.remove(room);
    if (rooms.isEmpty() && sampling != null) {
      sampling.cancel();
      sampling = null;
    }
  }

  @Deactivate
  void deactivate() {
    timer.cancel();
  }

  /** Everyone who is measured now, with this participant first. */
  synchronized List<Sample> latest() {
    return sampling == null || seconds.isEmpty() ? List.of() : seconds.getLast();
  }

  synchronized List<List<Sample>> seconds() {
    return List.copyOf(seconds);
  }

  private synchronized void sample(Room room) {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    seconds.add(
        Stream.<Participant>concat(Stream.of(room.localParticipant()), room.participants().stream())
            .flatMap(
                each ->
                    each
                        .networkQuality()
                        .map(
                            quality ->
                                new Sample(
                                    now,
                                    each.id(),
                                    each.name(),
                                    each == room.localParticipant(),
                                    quality))
                        .stream())
            .toList());
    if (seconds.size() > SECONDS_KEPT) {
      seconds.remove();
    }
  }
}
