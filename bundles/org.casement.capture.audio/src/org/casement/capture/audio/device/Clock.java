package org.casement.capture.audio.device;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Tells the time and lets it pass. Tests simulate it. */
public interface Clock {
  Clock SYSTEM =
      new Clock() {
        @Override
        public long millis() {
          return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
        }

        @Override
        public void pause(long millis) {
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
        }
      };

  /** Returns a monotonic time. */
  long millis();

  /** It may return early. */
  void pause(long millis);
}
