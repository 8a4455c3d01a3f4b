package org.casement.screens;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;

class RecentRectsTest {

  @Test
  void anExpiredRectangleIsHiddenInOneMoreFrame() {
    var recent = new RecentRects();
    var left = new Rect(0, 0, 5, 5);
    recent.add(List.of(left), 0);
    assertThat(recent.take(RecentRects.LINGER_MILLIS)).containsExactly(left);
    assertThat(recent.take(60_000)).containsExactly(left);
    assertThat(recent.take(60_001)).isEmpty();
  }
}
