package org.casement.capture.x11;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamageTest {
  private static final Rect VIEW = new Rect(100, 50, 200, 100);

  private static ByteBuffer reply(List<Rect> rects) {
    ByteBuffer reply = ByteBuffer.allocate(32 + 8 * rects.size()).position(32);
    for (Rect rect : rects) {
      IntStream.of(rect.x(), rect.y(), rect.width(), rect.height())
          .forEach(value -> reply.putShort((short) value));
    }
    return reply.flip();
  }

  @Test
  void damageIsClippedToTheViewAndRelativeToIt() {
    var inside = new Rect(110, 60, 5, 5);
    var acrossTheCorner = new Rect(-10, -10, 120, 70);
    var outside = new Rect(300, 50, 10, 10);

    assertThat(damageIn(reply(List.of(inside, acrossTheCorner, outside)), VIEW))
        .containsExactly(new Rect(10, 10, 5, 5), new Rect(0, 0, 10, 10));
  }

  @ParameterizedTest
  @CsvSource({"32, 32", "33, 1"})
  void manyPartsAreReplacedByTheirBounds(int count, int expectedParts) {
    List<Rect> dots =
        IntStream.range(0, count).mapToObj(i -> new Rect(100 + 2 * i, 50, 1, 1)).toList();

    List<Rect> parts = damageIn(reply(dots), VIEW);

    assertThat(parts).hasSize(expectedParts);
    assertThat(parts.stream().reduce(Rect::span)).contains(new Rect(0, 0, 2 * count - 1, 1));
  }

  private static List<Rect> damageIn(ByteBuffer reply, Rect view) {
    return DamageReader.few(DamageReader.rectsIn(reply, view));
  }
}
