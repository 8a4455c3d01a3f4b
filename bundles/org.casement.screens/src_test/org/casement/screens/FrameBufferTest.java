package org.casement.screens;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Random;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.screens.FrameBuffer.Rows;
import org.junit.jupiter.api.Test;

class FrameBufferTest {
  private static final int WIDTH = 40;
  private static final int HEIGHT = 600;

  private final int[] screen = new int[WIDTH * HEIGHT];
  private final Rows rows = Rows.of(IntBuffer.wrap(screen), WIDTH);
  private final FrameBuffer buffer = new FrameBuffer();

  private Frame next() {
    buffer.resize(WIDTH, HEIGHT);
    buffer.update(rows, buffer.bounds());
    return buffer.take();
  }

  @Test
  void damageIsWholeAtFirstThenTightThenNone() {
    screen[7] = 1;
    assertThat(next().damage()).containsExactly(new Rect(0, 0, WIDTH, HEIGHT));
    screen[5 * WIDTH + 3] = 1;
    screen[7 * WIDTH + 9] = 1;
    screen[screen.length - 1] = 1;
    assertThat(next().damage())
        .containsExactly(new Rect(3, 5, 7, 3), new Rect(WIDTH - 1, HEIGHT - 1, 1, 1));
    assertThat(next().damage()).isEmpty();
  }

  @Test
  void theDamageCoversEveryChange() {
    int[] copy = next().pixels().clone();
    for (int seed = 0; seed < 300; seed++) {
      var random = new Random(seed);
      random.ints(random.nextInt(80), 0, screen.length).forEach(at -> screen[at]++);
      Frame frame = next();
      for (Rect part : frame.damage()) {
        for (int y = part.y(); y < part.bottom(); y++) {
          int start = y * WIDTH + part.x();
          System.arraycopy(frame.pixels(), start, copy, start, part.width());
        }
      }
      assertThat(Arrays.mismatch(copy, screen)).as("seed %s", seed).isNegative();
      assertThat(frame.damage()).hasSizeLessThanOrEqualTo(32);
    }
  }

  @Test
  void onlyTheGivenPartIsRead() {
    next();
    Arrays.fill(screen, 5);
    buffer.update(rows, new Rect(-4, HEIGHT - 2, 10, 10));
    assertThat(buffer.take().damage()).containsExactly(new Rect(0, HEIGHT - 2, 6, 2));
  }

  @Test
  void theTopByteIsNoPartOfAColour() {
    next();
    screen[3] = 0xff000000;
    assertThat(buffer.shows(rows)).isTrue();
    screen[screen.length - 1] = 1;
    assertThat(buffer.shows(rows)).isFalse();
  }
}
