package org.casement.platform.x11.overlay;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;

class OverlayWindowTest {
  @Test
  void aLinesBoundsLeaveRoomForItsWidth() {
    assertThat(new OverlayWindow.Line(new int[] {10, 40, 30, 20}, 3).bounds())
        .isEqualTo(Rect.between(7, 17, 33, 43));
    assertThat(new OverlayWindow.Line(new int[] {10, 10}, 2).bounds())
        .isEqualTo(new Rect(8, 8, 4, 4));
    assertThat(new OverlayWindow.Line(new int[0], 2).bounds().isEmpty()).isTrue();
  }
}
