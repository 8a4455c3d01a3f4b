package org.casement.picture.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.casement.capture.Frame;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SoftShadingTest {
  private static final int WIDTH = 640;
  private static final int HEIGHT = 480;

  private static int wall(int x, int y) {
    return 180 + (x + y) / 24;
  }

  private static boolean isInk(int x, int y) {
    return y % 16 < 11 && x % 7 < 2;
  }

  private static Arguments scene(String name, boolean expected, IntBinaryOperator grey) {
    return arguments(name, expected, grey);
  }

  static Stream<Arguments> scenes() {
    return Stream.of(
        scene("a wall", true, SoftShadingTest::wall),
        scene("a dark shape on it", true, (x, y) -> x / 160 == 2 && y > 120 ? 20 : wall(x, y)),
        scene("a blank page", false, (x, y) -> 255),
        scene("text", false, (x, y) -> isInk(x, y) ? 0 : 255),
        scene("text on a gradient", false, (x, y) -> isInk(x, y) && x < 400 ? 0 : wall(x, y)),
        scene("flat bars", false, (x, y) -> y > x / 40 * 30 ? 90 : 255));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("scenes")
  void tellsAPlainSceneFromTextAndDrawings(String name, boolean expected, IntBinaryOperator grey) {
    int[] pixels = new int[WIDTH * HEIGHT];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = grey.applyAsInt(i % WIDTH, i / WIDTH) * 0x010101;
    }
    var picture = new Frame(WIDTH, HEIGHT, pixels);

    assertThat(SoftShading.dominates(picture, picture.bounds())).isEqualTo(expected);
  }
}
