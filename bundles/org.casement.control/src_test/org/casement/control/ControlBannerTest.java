package org.casement.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout.Monitor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlBannerTest {
  private static final List<Monitor> MONITORS =
      List.of(
          new Monitor("main", new Rect(0, 0, 1000, 800)),
          new Monitor("left", new Rect(-600, 200, 600, 400)));

  @ParameterizedTest
  @CsvSource({
    "100, 100, 100, 74",
    "100, 10, 100, 0",
    "900, 100, 700, 74",
    "-500, 200, -500, 200",
    "-200, 300, -300, 274"
  })
  void theBannerStaysOnThePicturesMonitor(int left, int top, int expectedLeft, int expectedTop) {
    var picture = new Rect(left, top, 300, 200);

    assertThat(ControlBanner.onMonitor(new Rect(left, top - 26, 300, 26), picture, MONITORS))
        .isEqualTo(new Rect(expectedLeft, expectedTop, 300, 26));
  }
}
