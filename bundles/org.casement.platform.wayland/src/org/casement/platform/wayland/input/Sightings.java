package org.casement.platform.wayland.input;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.casement.capture.Cursor;

/** Lets a thread wait for the stream to report the pointer at some position. */
final class Sightings implements Consumer<Optional<Cursor>> {
  private Optional<Point> position = Optional.empty();
  private Consumer<Optional<Point>> follower = next -> {};

  static long nowMillis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  @Override
  public synchronized void accept(Optional<Cursor> cursor) {
    position = cursor.map(at -> new Point(at.x(), at.y()));
    follower.accept(position);
    notifyAll();
  }

  /** Starts a tracker at the present position, and keeps it informed. */
  synchronized PointerTracker track(Function<Optional<Point>, PointerTracker> create) {
    PointerTracker tracker = create.apply(position);
    follower = next -> tracker.observed(next, nowMillis());
    return tracker;
  }

  /** Waits until the test gives a result for the pointer's position, or the time is over. */
  synchronized <T> Optional<T> await(long millis, Function<Point, Optional<T>> test) {
    long end = nowMillis() + millis;
    Optional<T> found = position.flatMap(test);
    try {
      for (long left = millis; found.isEmpty() && left > 0; left = end - nowMillis()) {
        wait(left);
        found = position.flatMap(test);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return found;
  }

  boolean awaitNear(Point target, int tolerance, long millis) {
    return await(millis, at -> Optional.of(at).filter(any -> at.isNear(target, tolerance)))
        .isPresent();
  }
}
