package org.casement.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameTest {
  @ParameterizedTest
  @CsvSource({"0, 1, 4", "1, 0, 4", "-2, -2, 4", "2, 3, 5", "65536, 65536, 4"})
  void rejectsASizeThatThePixelsDoNotFill(int width, int height, int pixels) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Frame(width, height, new int[pixels]));
  }

  @Test
  void theDefaultDamageIsTheWholePicture() {
    assertThat(new Frame(2, 3, new int[8]).damage()).containsExactly(new Rect(0, 0, 2, 3));
  }

  @Test
  void copiesTheDamageButNotThePixels() {
    int[] pixels = new int[4];
    List<Rect> damage = new ArrayList<>(List.of(new Rect(0, 0, 1, 1)));
    var frame = new Frame(2, 2, pixels, damage);
    damage.clear();
    assertThat(frame.damage()).hasSize(1);
    assertThat(frame.pixels()).isSameAs(pixels);
  }
}
