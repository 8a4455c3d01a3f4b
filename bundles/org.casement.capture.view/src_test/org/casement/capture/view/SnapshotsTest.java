package org.casement.capture.view;

import static org.assertj.core.api.Assertions.assertThat;

import org.casement.capture.Frame;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.RGB;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnapshotsTest {
  private static final PaletteData PALETTE = new PaletteData(0xff0000, 0xff00, 0xff);

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "RGB, 24, 0xff0000, 0xff00, 0xff",
    "BGR, 24, 0xff, 0xff00, 0xff0000",
    "XRGB, 32, 0xff0000, 0xff00, 0xff",
    "BGRX, 32, 0xff00, 0xff0000, 0xff000000"
  })
  void anyChannelOrderBecomesRgb(String order, int depth, long red, long green, long blue) {
    var palette = new PaletteData((int) red, (int) green, (int) blue);
    // At 24 bits, a row of three pixels is padded.
    var image = new ImageData(3, 2, depth, palette);
    image.setPixel(0, 0, palette.getPixel(new RGB(0x12, 0x34, 0xf6)));
    image.setPixel(1, 1, palette.getPixel(new RGB(0xff, 0x80, 0x01)));

    Frame frame = Snapshots.toFrame(image);

    assertThat(frame.width()).isEqualTo(3);
    assertThat(frame.height()).isEqualTo(2);
    assertThat(frame.pixels()).containsExactly(0x1234f6, 0, 0, 0, 0xff8001, 0);
  }

  @Test
  void oneChangedPixelIsAChange() {
    ImageData changed = black(4, 2);
    changed.setPixel(3, 1, 1);

    assertThat(Snapshots.isSame(black(4, 2), black(4, 2))).isTrue();
    assertThat(Snapshots.isSame(black(4, 2), changed)).isFalse();
  }

  @Test
  void theSameBytesInAnotherShapeAreAChange() {
    assertThat(Snapshots.isSame(black(4, 2), black(2, 4))).isFalse();
  }

  @Test
  void appearingAndDisappearingAreChanges() {
    assertThat(Snapshots.isSame(null, black(1, 1))).isFalse();
    assertThat(Snapshots.isSame(black(1, 1), null)).isFalse();
    assertThat(Snapshots.isSame(null, null)).isTrue();
  }

  private static ImageData black(int width, int height) {
    return new ImageData(width, height, 32, PALETTE);
  }
}
