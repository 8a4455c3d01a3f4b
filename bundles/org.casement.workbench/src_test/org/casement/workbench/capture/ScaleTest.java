package org.casement.workbench.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleTest {
  private static Rect rect(String text) {
    int[] numbers = Stream.of(text.split(" ")).mapToInt(Integer::parseInt).toArray();
    return new Rect(numbers[0], numbers[1], numbers[2], numbers[3]);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "100%, 0 0 1920 1080, 0 0 1920 1080, 10 20 300 400, 10 20 300 400",
    "150%, 0 0 1280 720, 0 0 1920 1080, 10 20 300 400, 15 30 450 600",
    "150% with points as large as pixels, 0 0 1920 1080, 0 0 1920 1080, 10 20 30 40, 10 20 30 40",
    "125% to the far corner, 0 0 1093 614, 0 0 1366 768, 1000 600 93 14, 1250 750 116 18",
    "200%, 0 0 1440 900, 0 0 2880 1800, 1 1 16 16, 2 2 32 32",
    "the second of two monitors, 0 0 2987 960, 0 0 4480 1440, 1280 0 1707 960, 1920 0 2560 1440",
  })
  void aDraggedAreaBecomesPixels(
      String name, String canvas, String desktop, String dragged, String region) {
    assertThat(new Scale(rect(canvas), rect(desktop)).apply(rect(dragged))).isEqualTo(rect(region));
  }

  @Test
  void aDesktopThatStartsLeftOfThePrimaryMonitorKeepsItsSign() {
    assertThat(Scale.of(100, 150).apply(rect("-1920 -300 4800 1620")))
        .isEqualTo(rect("-1280 -200 3200 1080"));
  }

  @Test
  void aRegionStaysOnTheDesktopAndWithinTwoPixelsOfThePointer() {
    var random = new Random(1);
    for (int i = 0; i < 2_000; i++) {
      int zoom = 100 + 25 * random.nextInt(7);
      var desktop = new Rect(0, 0, random.nextInt(800, 9_000), random.nextInt(600, 4_000));
      Rect canvas = Scale.of(100, zoom).apply(desktop);
      int x = random.nextInt(canvas.width());
      int y = random.nextInt(canvas.height());

      Rect region =
          new Scale(canvas, desktop).apply(Rect.between(x, y, canvas.right(), canvas.bottom()));

      assertThat(region.right()).isEqualTo(desktop.right());
      assertThat(region.bottom()).isEqualTo(desktop.bottom());
      assertThat(Math.abs(region.x() - x * zoom / 100.0)).isLessThan(2);
      assertThat(Math.abs(region.y() - y * zoom / 100.0)).isLessThan(2);
    }
  }
}
