package org.casement.room;

import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * What each part of a room has in common.
 *
 * @param thread the one executor on which the room's state is touched
 * @param clock in milliseconds
 */
record RoomLoop(Worker thread, LongSupplier clock, Consumer<RoomEvent> events) {
  interface Worker {
    void post(Runnable task, Runnable ifStopped);
  }

  void post(Runnable task) {
    thread.post(task, () -> {});
  }

  void post(Runnable task, Runnable ifStopped) {
    thread.post(task, ifStopped);
  }

  long now() {
    return clock.getAsLong();
  }

  void emit(RoomEvent event) {
    events.accept(event);
  }
}
