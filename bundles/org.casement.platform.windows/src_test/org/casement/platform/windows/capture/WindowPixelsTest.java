package org.casement.platform.windows.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.IntBuffer;
import java.util.Map;
import org.casement.capture.Rect;
import org.casement.screens.FrameBuffer.Rows;
import org.junit.jupiter.api.Test;

class WindowPixelsTest {
  private static final Rect SIZE = new Rect(0, 0, 6, 1);
  private static final Rows ROW = rows(6, 1, 2, 3, 4, 5, 6);

  @Test
  void blackIgnoresAlpha() {
    assertThat(WindowPixels.isBlack(rows(1, 0xff000000, 0), new Rect(9, 9, 1, 2))).isTrue();
    assertThat(WindowPixels.isBlack(rows(1, 0, 1), new Rect(9, 9, 1, 2))).isFalse();
  }

  @Test
  void aSmallDrawingFillsTheWindow() {
    Rows stretched =
        WindowPixels.stretched(
            rows(4, 0, 0, 0, 0, 1, 2, 3, 4), new Rect(0, 0, 4, 2), new Rect(0, 0, 6, 3));
    assertThat(read(stretched, 2)).containsExactly(1, 1, 2, 3, 3, 4);
  }

  @Test
  void theWayOfACoveringWindowIsBlackUntilTheWindowCanHaveRepainted() {
    var covered = new CoveredParts();
    covered.add(Map.of(7L, new Rect(-5, 0, 6, 9)), SIZE, 0);
    covered.add(Map.of(7L, new Rect(3, 0, 1, 9)), SIZE, 10);
    covered.add(Map.of(), SIZE, 20);
    covered.expire(20, () -> true);
    assertThat(read(covered.blackOut(ROW), 0)).containsExactly(0, 0, 0, 0, 5, 6);
    covered.expire(20 + CoveredParts.LINGER_MILLIS, () -> false);
    assertThat(read(covered.blackOut(ROW), 0)).containsExactly(0, 0, 0, 0, 5, 6);
    covered.expire(20 + CoveredParts.LINGER_MILLIS, () -> true);
    assertThat(read(covered.blackOut(ROW), 0)).containsExactly(1, 2, 3, 4, 5, 6);
  }

  private static Rows rows(int width, int... pixels) {
    return Rows.of(IntBuffer.wrap(pixels), width);
  }

  private static int[] read(Rows rows, int y) {
    int[] row = new int[6];
    rows.read(0, y, row.length, row);
    return row;
  }
}
