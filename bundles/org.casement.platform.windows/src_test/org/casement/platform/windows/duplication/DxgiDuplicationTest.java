package org.casement.platform.windows.duplication;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;

class DxgiDuplicationTest {
  private static final int[] WORDS = {1, 2, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100};

  @Test
  void aMoveDamagesItsDestination() {
    assertThat(DxgiDuplication.rectsIn(WORDS, 48, 6))
        .containsExactly(Rect.between(10, 20, 30, 40), Rect.between(70, 80, 90, 100));
  }

  @Test
  void onlyTheBytesThatWereFilledCount() {
    assertThat(DxgiDuplication.rectsIn(WORDS, 16, 4)).containsExactly(Rect.between(1, 2, 10, 20));
    assertThat(DxgiDuplication.rectsIn(WORDS, 0, 4)).isEmpty();
  }
}
