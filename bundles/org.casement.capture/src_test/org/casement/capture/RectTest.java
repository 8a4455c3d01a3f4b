package org.casement.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RectTest {
  private static final Rect SQUARE = new Rect(0, 0, 10, 10);

  private static Rect rect(String text) {
    var numbers = List.of(text.split(" ")).stream().map(Integer::valueOf).toList();
    return new Rect(numbers.get(0), numbers.get(1), numbers.get(2), numbers.get(3));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    // relation, other, intersection, span, intersects, contains
    "equal, 0 0 10 10, 0 0 10 10, 0 0 10 10, true, true",
    "inside, 2 3 4 5, 2 3 4 5, 0 0 10 10, true, true",
    "overlapping, -5 6 8 8, 0 6 3 4, -5 0 15 14, true, false",
    "touching, 10 0 5 5, 0 0 0 0, 0 0 15 10, false, false",
    "apart, 20 30 1 1, 0 0 0 0, 0 0 21 31, false, false",
    "empty and far away, 50 50 0 7, 0 0 0 0, 0 0 10 10, false, true"
  })
  void combinesWithASquare(
      String relation,
      String text,
      String intersection,
      String span,
      boolean intersects,
      boolean contains) {
    Rect other = rect(text);
    assertThat(List.of(SQUARE.intersection(other), other.intersection(SQUARE)))
        .containsOnly(rect(intersection));
    assertThat(List.of(SQUARE.span(other), other.span(SQUARE))).containsOnly(rect(span));
    assertThat(SQUARE.intersects(other)).isEqualTo(intersects);
    assertThat(SQUARE.contains(other)).isEqualTo(contains);
  }

  @Test
  void edgesInTheWrongOrderEncloseNothing() {
    assertThat(Rect.between(1, 2, 4, 8)).isEqualTo(new Rect(1, 2, 3, 6));
    assertThat(List.of(Rect.between(4, 2, 1, 8), Rect.between(1, 8, 4, 2)))
        .containsOnly(Rect.EMPTY);
  }

  @Test
  void shiftingKeepsTheSize() {
    assertThat(SQUARE.shifted(-3, 4)).isEqualTo(new Rect(-3, 4, 10, 10));
  }

  @Test
  void theAreaDoesNotOverflow() {
    assertThat(new Rect(0, 0, 100_000, 100_000).area()).isEqualTo(10_000_000_000L);
  }
}
