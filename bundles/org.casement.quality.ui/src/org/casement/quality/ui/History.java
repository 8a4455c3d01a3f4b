package org.casement.quality.ui;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.casement.concurrent.Threads;
import org.casement.room.api.Participant;
import org.casement.room.api.Room;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Samples every participant's network quality once a second, and keeps the last ten minutes, even
 * after the room has ended. Any thread may read it.
 */
@Component(service = History.class)
public final class History {
  private static final int SECONDS_KEPT = 600;

  private final Deque<List<Sample>> seconds = new ArrayDeque<>();
  private final List<Room> rooms = new CopyOnWriteArrayList<>();
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(Threads.factory("casement-quality"));
  private @Nullable Future<?> sampling;

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  synchronized void addRoom(Room room) {
    rooms.add(room);
    if (sampling == null) {
      seconds.clear();
      sampling =
          timer.scheduleWithFixedDelay(
              () -> rooms.stream().findFirst().ifPresent(this::sample), 0, 1, TimeUnit.SECONDS);
    }
  }

  synchronized void removeRoom(Room room) {
    rooms.remove(room);
    if (rooms.isEmpty() && sampling != null) {
      sampling.cancel(false);
      sampling = null;
    }
  }

  @Deactivate
  void deactivate() {
    timer.shutdown();
  }

  /** The latest sample of each participant, the local one first. Empty when there is no room. */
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
