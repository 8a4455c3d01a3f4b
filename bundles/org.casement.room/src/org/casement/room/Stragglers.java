package org.casement.room;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Threads that a process should let finish before it stops, each for a while from its start. */
final class Stragglers {
  private final Map<Thread, Long> deadlines = new ConcurrentHashMap<>();
  private final Duration patience;

  Stragglers(Duration patience) {
    this.patience = patience;
  }

  void start(String name, Runnable task) {
    Thread thread =
        Workers.daemon(
            name,
            () -> {
              try {
                task.run();
              } finally {
                deadlines.remove(Thread.currentThread());
              }
            });
    deadlines.put(thread, System.nanoTime() + patience.toNanos());
    thread.start();
  }

  /** Also waits for the threads that these start. It takes {@code patience} at most. */
  void await() {
    long end = System.nanoTime() + patience.toNanos();
    try {
      for (boolean waited = true; waited; ) {
        waited = false;
        for (Map.Entry<Thread, Long> each : deadlines.entrySet()) {
          long now = System.nanoTime();
          long left = Math.min(each.getValue() - now, end - now);
          if (left > 0) {
            TimeUnit.NANOSECONDS.timedJoin(each.getKey(), left);
            waited = true;
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
