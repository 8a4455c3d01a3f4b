package org.casement.capture.x11;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.IntBuffer;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;

class FrameExtentsTest {
  private static final Rect AREA = new Rect(10, 20, 100, 80);

  private static Rect inset(int... extents) {
    return Desktop.inset(AREA, IntBuffer.wrap(extents));
  }

  @Test
  void takesOffEachSide() {
    assertThat(inset(1, 2, 3, 4)).isEqualTo(new Rect(11, 23, 97, 73));
  }

  @Test
  void ignoresExtentsThatMakeNoSense() {
    assertThat(inset()).isEqualTo(AREA);
    assertThat(inset(-5, 0, 0, 0)).isEqualTo(AREA);
    assertThat(inset(50, 50, 0, 0)).isEqualTo(AREA);
    assertThat(inset(Integer.MAX_VALUE, 0, 0, 0)).isEqualTo(AREA);
  }
}
