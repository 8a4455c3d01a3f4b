package org.casement.platform.windows.capture;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.capture.Cursor;
import org.junit.jupiter.api.Test;

class CursorShapesTest {
  private static final int ON = 0xffffff;
  private static final int BLACK = 0xff000000;
  private static final int WHITE = 0xffffffff;

  @Test
  void alphaOverridesTheMask() {
    int[] colours = {0x80102030, 0};
    assertThat(CursorShapes.colour(2, 0, 0, colours, new int[] {ON, 0}).argb()).isEqualTo(colours);
  }

  @Test
  void withoutAlphaTheMaskSaysWhatShows() {
    assertThat(
            CursorShapes.colour(3, 0, 0, new int[] {0x102030, 0, 0}, new int[] {0, 0, ON}).argb())
        .containsExactly(0xff102030, BLACK, 0);
  }

  @Test
  void aMonochromeCursorIsHalfAsHighAsItsMasks() {
    Cursor.Shape shape = CursorShapes.monochrome(3, 2, 0, new int[] {0, 0, ON, 0, ON, 0});
    assertThat(shape).extracting("width", "height", "hotX").containsExactly(3, 1, 2);
    assertThat(shape.argb()).containsExactly(BLACK, WHITE, 0);
  }

  @Test
  void invertingPixelsAreOutlinedWithinTheirRow() {
    int[] mask = {ON, ON, ON, ON, ON, ON};
    assertThat(CursorShapes.colour(3, 0, 0, new int[] {0, 0, ON, 0, 0, 0}, mask).argb())
        .containsExactly(0, WHITE, BLACK, 0, 0, WHITE);
  }
}
