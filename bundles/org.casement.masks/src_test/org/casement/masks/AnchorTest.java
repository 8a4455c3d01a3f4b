package org.casement.masks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.casement.capture.Rect;
import org.casement.masks.Anchor.Surface;
import org.junit.jupiter.api.Test;

class AnchorTest {
  private static final Rect SIZE = new Rect(0, 0, 100, 100);

  @Test
  void afterAnyResizeItCoversContentThatStuckToAnEdgeOrStayedCentredOrWasScaled() {
    var random = new Random(1);
    for (int round = 0; round < 2_000; round++) {
      var rect =
          new Rect(
              random.nextInt(80),
              random.nextInt(80),
              1 + random.nextInt(20),
              1 + random.nextInt(20));
      var now = new Rect(random.nextInt(50), 0, 20 + random.nextInt(300), 20 + random.nextInt(300));
      var anchor = Anchor.of(Surface.WINDOW, "1", rect, SIZE);
      int dx = now.width() - 100;
      int dy = now.height() - 100;
      Rect scaled =
          Rect.between(
              rect.x() * now.width() / 100,
              rect.y() * now.height() / 100,
              rect.right() * now.width() / 100,
              rect.bottom() * now.height() / 100);
      assertThat(
              List.of(
                  rect,
                  rect.shifted(dx, 0),
                  rect.shifted(dx, dy),
                  rect.shifted(dx / 2, dy / 2),
                  scaled))
          .allMatch(content -> anchor.within(now).contains(content.shifted(now.x(), 0)));
      assertThat(anchor.within(SIZE)).isEqualTo(rect);
    }
  }
}
