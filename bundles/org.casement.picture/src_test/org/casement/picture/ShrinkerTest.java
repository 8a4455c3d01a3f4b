package org.casement.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShrinkerTest {
  private static final int WHITE = 0xffffff;
  private static final Frame GRID = painted(480, 270, (x, y) -> x % 2 * (y % 2) * WHITE);

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.13, 0.26, 0.33, 0.47, 0.5, 0.6, 0.75, 0.9, 0.99})
  void onePixelLinesBecomeAnEvenGrey(double ratio) {
    for (Kernel kernel : Kernel.values()) {
      assertThat(shrunk(GRID, ratio, kernel).pixels()).containsOnly(0x404040);
      Frame stripes = painted(480, 270, (x, y) -> y % 2 * WHITE);
      assertThat(shrunk(stripes, ratio, kernel).pixels()).containsOnly(0x808080);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.26, 0.47, 0.6, 0.75, 0.9})
  void aThinStrokeStaysWhereverItLies(double ratio) {
    for (int column = 40; column < 60; column++) {
      int stroke = column;
      Frame frame = painted(100, 100, (x, y) -> x == stroke ? 0 : WHITE);
      assertThat(255 - blues(shrunk(frame, ratio, Kernel.SHARP)).getMin())
          .isGreaterThan((int) (255 * ratio / 2));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.26, 0.47, 0.6, 0.75})
  void anEdgeIsAtMostTwoPixelsWide(double ratio) {
    for (int column = 40; column < 60; column++) {
      int edge = column;
      Frame small = shrunk(painted(100, 100, (x, y) -> x < edge ? 0 : WHITE), ratio, Kernel.SHARP);
      assertThat(
              Arrays.stream(small.pixels(), 0, small.width())
                  .filter(pixel -> pixel > 0x202020 && pixel < 0xe0e0e0))
          .hasSizeLessThanOrEqualTo(2);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theLanesGiveWhatPlainArithmeticDoes(Kernel kernel) {
    var random = new Random(1);
    for (int round = 0; round < 200; round++) {
      Frame frame = noise(random);
      int width = 1 + random.nextInt(frame.width());
      int height = 1 + random.nextInt(frame.height());
      int[] result = new Shrinker(frame.bounds(), width, height, kernel).shrink(frame).pixels();
      var across = new AxisFilter(frame.width(), width, kernel);
      var down = new AxisFilter(frame.height(), height, kernel);
      int x = random.nextInt(width);
      int y = random.nextInt(height);
      int shift = 8 * random.nextInt(3);
      double sum = 0;
      for (int row = 0; row < down.taps; row++) {
        for (int tap = 0; tap < across.taps; tap++) {
          int pixel =
              frame.pixels()[(down.starts[y] + row) * frame.width() + across.starts[x] + tap];
          double weight = across.weights[x * across.taps + tap] / 1024.0;
          sum += (pixel >> shift & 255) * weight * down.weights[y * down.taps + row] / 1024;
        }
      }
      assertThat((double) (result[y * width + x] >> shift & 255))
          .isCloseTo(Math.max(0, Math.min(255, sum)), within(1.3));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPlainColourStaysAsItIs(Kernel kernel) {
    var random = new Random(2);
    for (int round = 0; round < 200; round++) {
      int colour = random.nextInt();
      Frame frame = painted(random.nextInt(1, 60), random.nextInt(1, 60), (x, y) -> colour);
      assertThat(shrunk(frame, random.nextDouble(), kernel).pixels()).containsOnly(colour & WHITE);
    }
  }

  @Test
  void aCopyThatFollowsChangesEqualsAFreshOne() {
    var random = new Random(3);
    var copy = new ScaledCopy();
    for (int round = 0; round < 60; round++) {
      Frame frame = painted(random.nextInt(2, 90), random.nextInt(2, 300), (x, y) -> x * y);
      int width = random.nextInt(1, frame.width());
      int height = random.nextInt(1, frame.height() + 1);
      for (int change = 0; change < 5; change++) {
        frame = new Frame(frame.width(), frame.height(), frame.pixels().clone());
        for (int dots = random.nextInt(4); dots > 0; dots--) {
          frame.pixels()[random.nextInt(frame.pixels().length)] = random.nextInt();
        }
        Frame fresh = new Shrinker(frame.bounds(), width, height, Kernel.SHARP).shrink(frame);
        assertThat(copy.of(frame, width, height).pixels()).isEqualTo(fresh.pixels());
      }
    }
  }

  @Test
  void aCopyScalesOnlyAroundAChange() {
    var copy = new ScaledCopy();
    copy.of(GRID, 240, 135);
    int[] pixels = GRID.pixels().clone();
    pixels[100 * 480 + 200] = 0xff0000;

    assertThat(copy.of(GRID, 240, 135).damage()).isEmpty();
    assertThat(copy.of(new Frame(480, 270, pixels), 240, 135).damage())
        .isEqualTo(List.of(new Rect(97, 47, 7, 7)));
    assertThat(copy.of(GRID, 999, 999)).isSameAs(GRID);
  }

  @ParameterizedTest
  @CsvSource({"999, 480", "200, 480", "190, 240", "130, 240", "90, 120", "9, 60"})
  void aPreviewKeepsDetailToSpareAndStaysEven(int display, int width) {
    Frame preview = new PreviewRenderer().render(GRID, display, 999, null).picture();

    assertThat(preview.width()).isEqualTo(width);
    assertThat(Shrinker.fit(preview, Math.min(display, 400), 999).pixels()).containsOnly(0x404040);
  }

  private static Frame shrunk(Frame frame, double ratio, Kernel kernel) {
    return Shrinker.fitting(frame.bounds(), (int) Math.round(frame.width() * ratio), 9999, kernel)
        .shrink(frame);
  }

  /** Saturated colours, because they make the filter overshoot most. */
  private static Frame noise(Random random) {
    return painted(
        random.nextInt(1, 40),
        random.nextInt(1, 40),
        (x, y) -> (random.nextInt() & 0x01010101) * 255);
  }

  private static IntSummaryStatistics blues(Frame frame) {
    return Arrays.stream(frame.pixels()).map(pixel -> pixel & 255).summaryStatistics();
  }

  private static Frame painted(int width, int height, IntBinaryOperator colour) {
    return new Frame(
        width,
        height,
        IntStream.range(0, width * height)
            .map(i -> colour.applyAsInt(i % width, i / width))
            .toArray());
  }
}
