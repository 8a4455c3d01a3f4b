package org.casement.workbench.bar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;

class OutlineShapeTest {
  private static final Rect LEFT = new Rect(0, 0, 1000, 800);
  private static final List<Rect> MONITORS = List.of(LEFT, LEFT.shifted(1000, 0));

  @Test
  void liesAroundARegionOnAllSides() {
    var region = new Rect(100, 100, 200, 100);

    assertThat(OutlineShape.around(region, MONITORS, List.of(region)))
        .containsExactlyInAnyOrder(
            new Rect(96, 96, 208, 3),
            new Rect(96, 201, 208, 3),
            new Rect(96, 96, 3, 108),
            new Rect(301, 96, 3, 108));
  }

  @Test
  void liesInsideWhatFillsAMonitorIfItIsNotCapturedThere() {
    assertThat(OutlineShape.around(LEFT, MONITORS, List.of())).hasSize(4).allMatch(LEFT::contains);
  }

  @Test
  void isLeftOutOfACapturedMonitorAndDoesNotMarkItsNeighbour() {
    assertThat(OutlineShape.around(LEFT, MONITORS, List.of(LEFT))).isEmpty();
  }

  @Test
  void neverTouchesACapturedArea() {
    var random = new Random(19);
    int edges = 0;
    for (int i = 0; i < 2_000; i++) {
      List<Rect> captured = List.of(anyRect(random), anyRect(random));
      Rect area = random.nextBoolean() ? captured.get(0) : anyRect(random);

      for (Rect edge : OutlineShape.around(area, MONITORS, captured)) {
        assertThat(captured).noneMatch(edge::intersects);
        edges++;
      }
    }
    assertThat(edges).isGreaterThan(4_000);
  }

  private static Rect anyRect(Random random) {
    return new Rect(
        random.nextInt(-20, 1500),
        random.nextInt(-20, 600),
        random.nextInt(1, 900),
        random.nextInt(1, 700));
  }
}
