package org.casement.platform.windows.duplication;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.casement.capture.Rect;
import org.casement.screens.FrameBuffer.Rows;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RotationTest {
  /** Three pixels by two, in rows of four. */
  private static final IntBuffer SURFACE = IntBuffer.wrap(new int[] {1, 2, 3, 0, 4, 5, 6, 0});

  @ParameterizedTest
  @CsvSource({
    "0, 3, 2, 123/456",
    "1, 3, 2, 123/456",
    "2, 2, 3, 41/52/63",
    "3, 3, 2, 654/321",
    "4, 2, 3, 36/25/14"
  })
  void pixelsAndDamageTurnTogether(int mode, int width, int height, String picture) {
    Rotation rotation = Rotation.of(mode, new Rect(-50, 9, width, height));
    Rows rows = rotation.upright(SURFACE, 4);

    assertThat(
            IntStream.range(0, height)
                .mapToObj(y -> read(rows, new Rect(0, y, width, 1)))
                .collect(Collectors.joining("/")))
        .isEqualTo(picture);
    for (int i = 0; i < 6; i++) {
      assertThat(read(rows, rotation.upright(new Rect(i % 3, i / 3, 1, 1))))
          .isEqualTo("" + (i + 1));
    }
    assertThat(rotation.upright(new Rect(0, 0, 3, 2))).isEqualTo(new Rect(0, 0, width, height));
  }

  private static String read(Rows rows, Rect part) {
    int[] row = new int[part.width()];
    rows.read(part.x(), part.y(), row.length, row);
    return Arrays.stream(row).mapToObj(Integer::toString).collect(Collectors.joining());
  }
}
