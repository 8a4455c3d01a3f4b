package org.casement.room.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.casement.capture.Sound;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacklogTrimmerTest {
  private static final double AMPLITUDE = 10_000;
  private static final double STEP = 2 * Math.PI * 233 / Sound.RATE;

  private final BacklogTrimmer trimmer = new BacklogTrimmer();
  private final Queue<short[]> queue = new ArrayDeque<>();
  private int frame;

  /** A tone arrives in bursts of some chunks, after a backlog, and a speaker takes one a tick. */
  @ParameterizedTest
  @CsvSource({"1, 0", "4, 0", "1, 1", "1, 12", "4, 7"})
  void exactlyTheBacklogIsLeftOutWithinASecondAndWithoutAClick(int burst, int backlog) {
    arrive(backlog);
    List<short[]> played = new ArrayList<>();
    for (int tick = 0; tick < 100; tick++) {
      arrive(tick % burst == 0 ? burst : 0);
      while (played.size() == tick) {
        short[] piece = queue.remove();
        trimmer.next(piece, queue.size()).ifPresent(played::add);
      }
    }

    assertThat(queue).isEmpty();
    int steepest = 0;
    short previous = 0;
    for (short[] piece : played) {
      for (int i = 0; i < piece.length; i += Sound.CHANNELS) {
        steepest = Math.max(steepest, Math.abs(piece[i] - previous));
        previous = piece[i];
      }
    }
    assertThat((double) steepest).isLessThan(1.3 * AMPLITUDE * STEP);
  }

  private void arrive(int chunks) {
    for (int chunk = 0; chunk < chunks; chunk++) {
      short[] samples = new short[Sound.CHUNK];
      for (int i = 0; i < samples.length; i += Sound.CHANNELS) {
        samples[i] = (short) (AMPLITUDE * Math.sin(STEP * frame++));
      }
      queue.add(samples);
    }
  }
}
