package org.casement.room.loop;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.casement.room.model.RoomEvent;

/**
 * The room's thread, clock and event sink, which every part of a room is given. Tests supply a
 * simulated thread and clock.
 *
 * @param thread the one executor that may touch the room's state
 * @param clock in milliseconds
 */
public record RoomLoop(Worker thread, LongSupplier clock, Consumer<RoomEvent> events) {
  /** Runs tasks one after another. */
  public interface Worker {
    /** Queues the task, or runs {@code ifStopped} at once if the room has closed. */
    void post(Runnable task, Runnable ifStopped);
  }

  public void post(Runnable task) {
    thread.post(task, () -> {});
  }

  public void post(Runnable task, Runnable ifStopped) {
    thread.post(task, ifStopped);
  }

  public long now() {
    return clock.getAsLong();
  }

  public void emit(RoomEvent event) {
    events.accept(event);
  }
}
