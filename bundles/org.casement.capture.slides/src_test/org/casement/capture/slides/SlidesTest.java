package org.casement.capture.slides;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import javax.imageio.ImageIO;
import org.casement.capture.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlidesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "Slide2.png, slide10.png",
    "a.png, a 2.png",
    "009.png, 10.png",
    "1-9.png, 1-10.png",
    "a.png, B.png",
    "99999999999999999999.png, 100000000000000000000.png",
    "01.png, 1.png"
  })
  void namesSortAsInAFileManager(String first, String second) {
    assertThat(NaturalOrder.OF_NAMES.compare(first, second)).isNegative();
  }

  /** The stored image is 32 by 16, and white in its top left quarter alone. */
  @ParameterizedTest
  @CsvSource({
    "1, 32, 0, 0",
    "2, 32, 31, 0",
    "3, 32, 31, 15",
    "4, 32, 0, 15",
    "5, 16, 0, 0",
    "6, 16, 15, 0",
    "7, 16, 15, 31",
    "8, 16, 0, 31"
  })
  void aPhotoIsTurnedUpright(int orientation, int width, int whiteX, int whiteY) throws Exception {
    var stored = new BufferedImage(32, 16, BufferedImage.TYPE_INT_RGB);
    stored.createGraphics().fillRect(0, 0, 16, 8);
    var jpeg = new ByteArrayOutputStream();
    ImageIO.write(stored, "jpeg", jpeg);
    String exif =
        "ffe10022457869660000"
            + "4d4d002a00000008"
            + "000101120003000000010"
            + "00"
            + orientation
            + "000000000000";
    String hex = HexFormat.of().formatHex(jpeg.toByteArray());
    int afterJfif = 40;
    Path file =
        Files.write(
            folder.resolve("a.jpg"),
            HexFormat.of().parseHex(hex.substring(0, afterJfif) + exif + hex.substring(afterJfif)));
    Frame frame = Images.read(file);
    assertThat(frame.width()).isEqualTo(width);
    assertThat(frame.pixels()[whiteY * width + whiteX] & 0xff).isGreaterThan(240);
  }

  @Test
  void whatIsTransparentIsWhiteAndGreyStaysGrey() throws Exception {
    assertThat(firstPixel(new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB)))
        .isEqualTo(0xffffff);
    var grey = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
    grey.getRaster().setSample(0, 0, 0, 0x40);
    assertThat(firstPixel(grey)).isEqualTo(0x404040);
  }

  private int firstPixel(BufferedImage image) throws Exception {
    ImageIO.write(image, "png", folder.resolve("a.png").toFile());
    return Images.read(folder.resolve("a.png")).pixels()[0] & 0xffffff;
  }
}
