package org.casement.capture.x11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.xcb.Setup.Visual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PixelFormatTest {
  enum Kind {
    RGB332(8, 0xe0, 0x1c, 0x03),
    RGB555(16, 0x7c00, 0x3e0, 0x1f),
    RGB565(16, 0xf800, 0x7e0, 0x1f),
    PACKED(24, 0xff0000, 0xff00, 0xff),
    RGB888(32, 0xff0000, 0xff00, 0xff),
    BGR888(32, 0xff, 0xff00, 0xff0000),
    RGBX(32, 0xff000000, 0xff0000, 0xff00),
    RGB30(32, 0x3ff00000, 0xffc00, 0x3ff);

    private final int bits;
    private final int red;
    private final int green;
    private final int blue;

    Kind(int bits, int red, int green, int blue) {
      this.bits = bits;
      this.red = red;
      this.green = green;
      this.blue = blue;
    }

    PixelFormat format(boolean bigEndian) throws CaptureException {
      ByteOrder order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      int depth = Integer.bitCount(red | green | blue);
      return PixelFormat.of(new Visual(depth, false, red, green, blue, bits, 32, order), "display");
    }
  }

  private static ByteBuffer bytes(String hex) {
    return ByteBuffer.wrap(HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  @ParameterizedTest
  @CsvSource({
    "RGB332, false, ff000000, ffffff",
    "RGB332, false, 86000000, 9224aa",
    "RGB555, false, ff7f0000, ffffff",
    "RGB555, false, 10fc0000, ff0084",
    "RGB565, false, ffff0000, ffffff",
    "RGB565, false, 01840000, 848208",
    "RGB565, true,  84010000, 848208",
    "PACKED, false, 56341200, 123456",
    "PACKED, true,  12345600, 123456",
    "RGB888, false, 56341280, 123456",
    "RGB888, true,  80123456, 123456",
    "BGR888, false, 12345600, 123456",
    "RGBX,   true,  f2345600, f23456",
    "RGB30,  true,  ffffffff, ffffff",
    "RGB30,  true,  20000c04, 800001",
  })
  void convertsAPixelByTheVisualsMasks(Kind kind, boolean bigEndian, String image, String rgb)
      throws CaptureException {
    int[] picture = new int[1];
    kind.format(bigEndian).convert(bytes(image), 0, new Rect(0, 0, 1, 1), picture, 1);
    assertThat(picture[0] & 0xffffff).isEqualTo(Integer.parseInt(rgb, 16));
  }

  @ParameterizedTest
  @CsvSource({
    "RGB332, 5, 24, true",
    "RGB565, 1, 12, true",
    "RGB565, 2, 12, true",
    "RGB565, 3, 24, true",
    "PACKED, 3, 36, true",
    "RGB888, 3, 36, true",
    "RGB30,  3, 36, false",
  })
  void knowsTheSizeOfThreeRowsAndWhetherColoursAreLost(
      Kind kind, int width, int size, boolean exact) throws CaptureException {
    assertThat(kind.format(false).bytesOf(new Rect(7, 7, width, 3))).isEqualTo(size);
    assertThat(kind.format(false).isExact()).isEqualTo(exact);
  }

  @Test
  void putsAPartOfOddWidthIntoItsPlaceWithoutThePadding() throws CaptureException {
    int[] picture = new int[12];
    Arrays.fill(picture, 7);
    ByteBuffer image = bytes("aaaaaaaa  f800 07e0 001f aaaa  0000 ffff ffff aaaa");
    Kind.RGB565.format(true).convert(image, 4, new Rect(1, 1, 3, 2), picture, 4);
    assertThat(picture)
        .containsExactly(7, 7, 7, 7, 7, 0xff0000, 0xff00, 0xff, 7, 0, 0xffffff, 0xffffff);
  }

  @Test
  void everySixteenBitPixelGetsAColourOfItsOwn() throws CaptureException {
    var image = ByteBuffer.allocate(2 << 16);
    IntStream.range(0, 1 << 16).forEach(pixel -> image.putShort((short) pixel));
    int[] picture = new int[1 << 16];
    Kind.RGB565.format(true).convert(image, 0, new Rect(0, 0, 256, 256), picture, 256);
    assertThat(Arrays.stream(picture).distinct().count()).isEqualTo(1 << 16);
  }

  @Test
  void eightBitColoursComeBackHoweverTheyWereWidenedToTen() throws CaptureException {
    for (int level = 0; level < 256; level++) {
      int shifted = level << 2;
      int repeated = shifted | level >> 6;
      int scaled = Math.round(level * 1023f / 255);
      var image = ByteBuffer.allocate(4).putInt(shifted << 20 | repeated << 10 | scaled);
      int[] picture = new int[1];
      Kind.RGB30.format(true).convert(image, 0, new Rect(0, 0, 1, 1), picture, 1);
      assertThat(picture).containsExactly(level * 0x010101);
    }
  }

  @Test
  void refusesAPaletteAndSaysWhatToDo() {
    var palette = new Visual(8, true, 0, 0, 0, 8, 32, ByteOrder.LITTLE_ENDIAN);
    assertThatThrownBy(() -> PixelFormat.of(palette, "display"))
        .isInstanceOf(CaptureException.class)
        .hasMessageContainingAll("The display has a palette of 8-bit colour", "24-bit");
  }
}
