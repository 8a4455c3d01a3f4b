package org.casement.capture.x11;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import org.casement.capture.Cursor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CursorShapeTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "opaque, ff102030, ff102030",
    "transparent, 00102030, 00000000",
    "translucent, 33331100, 33ff5500",
    "brighter than its alpha, 10ff0000, 10ff0000"
  })
  void coloursAreNoLongerPremultiplied(String name, String fromServer, String expected) {
    ByteBuffer reply = ByteBuffer.allocate(32 + 4 * 6);
    reply.putChar(12, (char) 3).putChar(14, (char) 2).putChar(16, (char) 2).putChar(18, (char) 1);
    reply.putInt(32 + 4 * 5, Integer.parseUnsignedInt(fromServer, 16));

    Cursor.Shape shape = PointerTracker.shapeOf(reply);

    assertThat(List.of(shape.width(), shape.height(), shape.hotX(), shape.hotY()))
        .containsExactly(3, 2, 2, 1);
    assertThat(shape.argb()).containsExactly(0, 0, 0, 0, 0, Integer.parseUnsignedInt(expected, 16));
  }
}
