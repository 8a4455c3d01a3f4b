package org.casement.platform.wayland.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointerMapTest {
  private static final Rect PIXELS = new Rect(0, 0, 3840, 2160);

  /**
   * The desktop takes `unit` pixels for each absolute unit, and gives the size divided by `scale`.
   */
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 1.25", "1, 1.5", "1, 2", "1.25, 1.25", "2, 2", "1.5, 1", "2, 1"})
  void reachesEveryPixelWithPositionsThatThePortalAccepts(double unit, double scale) {
    var limit = new Rect(0, 0, (int) (PIXELS.width() / scale), (int) (PIXELS.height() / scale));
    Point probe = PointerMap.probe(limit);
    var landed = new Point((int) Math.round(probe.x() * unit), (int) Math.round(probe.y() * unit));
    PointerMap map = PointerMap.measure(limit, PIXELS, landed).orElseThrow();
    var random = new Random(5);
    for (int i = 0; i < 1_000; i++) {
      Point target =
          i == 0
              ? new Point(PIXELS.width() - 1, PIXELS.height() - 1)
              : new Point(random.nextInt(PIXELS.width()), random.nextInt(PIXELS.height()));
      Point nearest = map.nearestTo(target);
      double x = map.absolute(nearest.x());
      double y = map.absolute(nearest.y());
      assertThat(x).isLessThan(limit.width());
      assertThat(y).isLessThan(limit.height());
      assertThat(
              new Point(
                  (int) (x * unit + map.relative(target.x() - nearest.x()) * scale),
                  (int) (y * unit + map.relative(target.y() - nearest.y()) * scale)))
          .isEqualTo(target);
    }
  }

  @Test
  void aPointerThatLiesElsewhereMeasuresNothing() {
    assertThat(PointerMap.measure(PIXELS, PIXELS, new Point(900, 100))).isEmpty();
    assertThat(PointerMap.measure(PIXELS, PIXELS, new Point(0, 0))).isEmpty();
  }
}
