package org.casement.marks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkModelTest {
  private final MarkModel model = new MarkModel();

  private void apply(String text) {
    Mark.parse(text).forEach(mark -> model.apply(mark, 0));
  }

  private static List<String> shown(MarkModel of, long now) {
    return of.visibleOn("t", now).stream()
        .map(each -> each.mark().author() + Arrays.toString(each.mark().points()) + each.opacity())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "g1 t point 0",
        "g1 t point 0 1 2 3 4",
        "g1 t pen 1 5",
        "g1 t pen 1 -1 2",
        "g1 t later 1 1 2",
        "g1 t pen 99999999999 1 2"
      })
  void aMalformedLineIsLeftOut(String line) {
    assertThat(Mark.parse(line + "\ng1 t pen 1 99999 2"))
        .map(Mark::toString)
        .containsExactly("g1 t pen 1 65535 2");
  }

  @Test
  void pointersAndFadingStrokesExpireAndPenStrokesStay() {
    apply("g1 t point 0 5 5\ng1 t pen 1 1 1\ng2 t fade 1 2 2\ng1 t pen 1 3 3");
    assertThat(shown(model, 3_500))
        .containsExactly("g1[1, 1, 3, 3]1.0", "g2[2, 2]0.5", "g1[5, 5]0.5");
    apply("g2 - clear 0");
    assertThat(shown(model, 9_000)).containsExactly("g1[1, 1, 3, 3]1.0");
    assertThat(model.isAnimating(9_000)).isFalse();
  }

  @Test
  void aReplayGivesTheSameStrokesAndBothAreBounded() {
    var random = new Random(1);
    for (int i = 0; i < 300; i++) {
      apply(
          "g%s t pen %s%s"
              .formatted(
                  random.nextInt(3),
                  random.nextInt(9),
                  (" " + i + " 7").repeat(1 + random.nextInt(Mark.MAX_POINTS))));
    }
    var other = new MarkModel();
    model
        .replay()
        .forEach(line -> Mark.parse(line.toString()).forEach(mark -> other.apply(mark, 0)));
    assertThat(shown(other, 0)).isNotEmpty().isEqualTo(shown(model, 0));
    assertThat(
            model.visibleOn("t", 0).stream()
                .mapToInt(each -> each.mark().points().length / 2)
                .sum())
        .isLessThanOrEqualTo(MarkModel.MAX_POINTS);
    IntStream.range(0, 99).forEach(n -> apply("g" + n + " other point 0 1 1"));
    assertThat(model.visibleOn("other", 0)).hasSize(MarkModel.MAX_POINTERS);
  }
}
