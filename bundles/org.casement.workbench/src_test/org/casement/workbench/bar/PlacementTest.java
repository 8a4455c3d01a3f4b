package org.casement.workbench.bar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacementTest {
  private static final List<Rect> MONITORS =
      List.of(new Rect(0, 30, 1920, 1050), new Rect(-1280, 300, 1280, 720));

  @ParameterizedTest
  @CsvSource({
    "700,   40,   700,   40,  false",
    "700,   1000, 700,   800, true",
    "1800,  0,    1520,  30,  false",
    "-900,  320,  -900,  320, false",
    "-300,  980,  -400,  780, true",
    "5000,  100,  1520,  100, false"
  })
  void keepsTheRowInPlaceAndPutsTheCardsWhereThereIsRoom(
      int x, int y, int left, int top, boolean above) {
    assertThat(Placement.of(new Rect(x, y, 400, 40), 200, MONITORS))
        .isEqualTo(new Placement(new Rect(left, top, 400, 240), above));
  }

  @Test
  void alwaysLiesWhollyOnOneMonitor() {
    var random = new Random(19);
    for (int i = 0; i < 2_000; i++) {
      var row = new Rect(random.nextInt(-4000, 4000), random.nextInt(-2000, 2000), 400, 40);

      Rect bounds = Placement.of(row, random.nextInt(600), MONITORS).bounds();

      assertThat(MONITORS).anyMatch(monitor -> monitor.contains(bounds));
    }
  }
}
