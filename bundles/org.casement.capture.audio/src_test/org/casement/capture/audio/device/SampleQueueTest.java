package org.casement.capture.audio.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.casement.capture.Sound;
import org.junit.jupiter.api.Test;

class SampleQueueTest {
  private final SampleQueue queue = new SampleQueue();

  @Test
  void anIncompleteChunkIsFilledWithSilenceAndNotWithOldAudio() {
    queue.add(filled(Sound.CHUNK + 2, 5));

    assertThat(queue.take()).isEqualTo(filled(Sound.CHUNK, 5));
    assertThat(queue.chunks()).isZero();
    assertThat(queue.take()).isEqualTo(Arrays.copyOf(filled(2, 5), Sound.CHUNK));
  }

  @Test
  void afterAStallOnlyTheLastHalfSecondIsKept() {
    queue.add(filled(200 * Sound.CHUNK, 1));
    queue.add(filled(49 * Sound.CHUNK, 2));

    assertThat(queue.chunks()).isEqualTo(50);
    assertThat(queue.take()).isEqualTo(filled(Sound.CHUNK, 1));
    assertThat(queue.take()).isEqualTo(filled(Sound.CHUNK, 2));
  }

  private static short[] filled(int length, int value) {
    short[] samples = new short[length];
    Arrays.fill(samples, (short) value);
    return samples;
  }
}
