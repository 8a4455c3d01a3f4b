package org.casement.platform.windows.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.IntBuffer;
import java.util.Set;
import org.casement.capture.Rect;
import org.casement.screens.FrameBuffer.Rows;
import org.junit.jupiter.api.Test;

class WindowPixelsTest {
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
  void whatOtherWindowsCoverIsBlack() {
    var covered = new CoveredParts(Set.of(new Rect(-5, 0, 6, 9), new Rect(3, -1, 2, 9)));
    assertThat(read(covered.blackOut(ROW), 0)).containsExactly(0, 2, 3, 0, 0, 6);
  }

  @Test
  void afterAWindowAboveHasGoneNothingIsTrustedUntilTheSharedOneCanHaveRepainted() {
    Set<Rect> farAway = Set.of(new Rect(900, 0, 9, 9));
    var covered = new CoveredParts(farAway);
    assertThat(covered.isSettled(farAway, 0, () -> false)).isTrue();
    assertThat(covered.isSettled(Set.of(), 10, () -> true)).isFalse();
    assertThat(covered.isSettled(Set.of(), CoveredParts.SETTLE_MILLIS, () -> true)).isFalse();
    assertThat(covered.isSettled(Set.of(), 9_000, () -> false)).isFalse();
    assertThat(covered.isSettled(Set.of(), 9_010, () -> true)).isTrue();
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
