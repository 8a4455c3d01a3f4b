package org.casement.control;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.casement.room.api.LocalPublication;

/** Gathers lines of input into signals, to stay under the rate limit. It drops none but moves. */
final class Batcher {
  static final int MILLIS = 30;

  private final Consumer<String> signal;
  private final Consumer<Runnable> later;
  private final Deque<String> lines = new ArrayDeque<>();
  private boolean pausing;

  /**
   * @param later runs a task after {@link #MILLIS}
   */
  Batcher(Consumer<String> signal, Consumer<Runnable> later) {
    this.signal = signal;
    this.later = later;
  }

  /** Of consecutive moves, only the last is sent. */
  void add(String line) {
    if (line.startsWith("move") && !lines.isEmpty() && lines.getLast().startsWith("move")) {
      lines.removeLast();
    }
    lines.add(line);
    if (!pausing) {
      flush();
    }
  }

  void drop() {
    lines.clear();
  }

  private void flush() {
    pausing = !lines.isEmpty();
    if (pausing) {
      var batch = new StringJoiner("\n").add(lines.remove());
      while (!lines.isEmpty()
          && batch.length() + lines.element().length() < LocalPublication.LONGEST_MESSAGE) {
        batch.add(lines.remove());
      }
      signal.accept(batch.toString());
      later.accept(this::flush);
    }
  }
}
