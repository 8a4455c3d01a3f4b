package org.casement.capture.audio.pulse;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BufferSizeTest {
  private final BufferSize size = new BufferSize();
  private long now;

  @Test
  void itGrowsWithEachGapUpToALimitAndShrinksAgain() {
    assertThat(write(1, 10, true)).isEqualTo(BufferSize.MIN_CHUNKS);
    assertThat(write(1, 60, true)).isEqualTo(BufferSize.MIN_CHUNKS + 1);
    assertThat(write(20, 60, true)).isEqualTo(BufferSize.MAX_CHUNKS);
    assertThat(write(400, 10, false)).isEqualTo(BufferSize.MAX_CHUNKS - 1);
    assertThat(write(4_000, 10, false)).isEqualTo(BufferSize.MIN_CHUNKS);
  }

  @Test
  void aPauseInTheSoundIsNoReasonToGrow() {
    assertThat(write(5, 1_000, true)).isEqualTo(BufferSize.MIN_CHUNKS);
  }

  private int write(int times, int apartMillis, boolean ranEmpty) {
    int chunks = 0;
    for (int i = 0; i < times; i++) {
      now += apartMillis;
      chunks = size.next(now, ranEmpty);
    }
    return chunks;
  }
}
