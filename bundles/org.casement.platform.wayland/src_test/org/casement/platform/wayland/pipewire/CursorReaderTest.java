package org.casement.platform.wayland.pipewire;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Memory;
import java.util.Optional;
import org.casement.capture.Cursor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CursorReaderTest {
  private final CursorReader reader = new CursorReader();

  private Optional<Cursor> read(int... words) {
    try (var memory = new Memory(4L * words.length)) {
      memory.write(0, words, 0, words.length);
      return reader.read(new SpaBuffer.Meta(memory, 4 * words.length));
    }
  }

  private Cursor withBitmap(int layout, int width, int height, int stride) {
    return read(1, 0, 30, 40, 1, 0, 28, layout, width, height, stride, 20, 0xff0000ff, 0x80004000)
        .orElseThrow();
  }

  @Test
  void keepsAShapeUntilAnotherComes() {
    Cursor first = withBitmap(VideoFormat.RGBA, 2, 1, 8);
    assertThat(first.shape().argb()).containsExactly(0xffff0000, 0x80008000);
    assertThat(first).extracting(Cursor::x, Cursor::y).containsExactly(30, 40);

    assertThat(read(0, 0, 0, 0, 0, 0, 0)).isEmpty();
    assertThat(read(1, 0, 5, 6, 0, 0, 0)).contains(new Cursor(5, 6, first.shape()));
    assertThat(withBitmap(VideoFormat.RGBA, 2, 1, 8).shape()).isSameAs(first.shape());
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0, 0", "11, 2, 2, 8", "11, 3, 1, 8", "11, -1, 1, 8", "99, 2, 1, 8"})
  void anEmptyOrImpossibleBitmapHidesThePointer(int layout, int width, int height, int stride) {
    assertThat(withBitmap(layout, width, height, stride).shape()).isSameAs(CursorReader.INVISIBLE);
  }
}
