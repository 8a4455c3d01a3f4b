package org.casement.room;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * What each part of a room has in common.
 *
 * @param thread the one executor on which the room's state is touched
 * @param clock in milliseconds
 */
record RoomLoop(Executor thread, LongSupplier clock, Consumer<RoomEvent> events) {
  void post(Runnable task) {
    thread.execute(task);
  }

  long now() {
    return clock.getAsLong();
  }

  void emit(RoomEvent event) {
    events.accept(event);
  }
}
