package org.casement.workbench.parts;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/**
 * Holds back a film's frames, so that its sound is not late. Typing and single changes do not wait.
 * Times are in milliseconds.
 */
final class FilmDelay<T> {
  /** About how much longer than the picture sound waits in WebRTC's and the speaker's buffers. */
  static final long DELAY_MILLIS = 70;

  /** Changes that follow each other within this time are a film's frames. */
  private static final long FILM_GAP_MILLIS = 100;

  /** The delay grows by this part of the time that a film has played, so that it never stalls. */
  private static final int GROWTH_DIVISOR = 4;

  private record Waiting<T>(T frame, long due) {}

  private final Deque<Waiting<T>> queue = new ArrayDeque<>();
  private long filmSince;
  private long filmUntil = Long.MIN_VALUE;

  void add(T frame, boolean hasSound, long now) {
    if (now > filmUntil) {
      filmSince = now;
    }
    filmUntil = now + FILM_GAP_MILLIS;
    long wait = hasSound ? Math.min(DELAY_MILLIS, (now - filmSince) / GROWTH_DIVISOR) : 0;
    queue.add(new Waiting<>(frame, now + wait));
  }

  /** Returns the newest frame that is due, and drops those before it. */
  Optional<T> take(long now) {
    Optional<T> newest = Optional.empty();
    while (!queue.isEmpty() && queue.getFirst().due <= now) {
      newest = Optional.of(queue.removeFirst().frame);
    }
    return newest;
  }

  void clear() {
    queue.clear();
  }
}
