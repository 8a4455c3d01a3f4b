package org.casement.platform.wayland.pipewire;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;

class ShadowTest {
  private static final Rect BUFFER = new Rect(5, 5, 300, 200);
  private static final Rect WINDOW = new Rect(31, 28, 248, 148);

  private static Rect crop(int inside, int outside) {
    return Shadow.crop(BUFFER, (x, y) -> WINDOW.contains(new Rect(x, y, 1, 1)) ? inside : outside);
  }

  @Test
  void cropsATranslucentBlackFrameEvenAroundABlackWindow() {
    assertThat(crop(0xffffffff, 0x20000000)).isEqualTo(WINDOW);
    assertThat(crop(0xff000000, 0)).isEqualTo(WINDOW);
  }

  @Test
  void keepsWhatMayBeTheWindowsOwn() {
    assertThat(crop(0xffffffff, 0xff000000)).isEqualTo(BUFFER);
    assertThat(crop(0xffffffff, 0x80202020)).isEqualTo(BUFFER);
    assertThat(crop(0x00ffffff, 0)).isEqualTo(BUFFER);
  }
}
