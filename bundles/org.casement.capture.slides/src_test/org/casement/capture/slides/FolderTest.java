package org.casement.capture.slides;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.casement.capture.slides.Audience.middleOf;
import static org.casement.capture.slides.Audience.sizeOf;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import javax.imageio.ImageIO;
import org.casement.capture.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderTest {
  @RegisterExtension final Audience audience = new Audience();
  @TempDir Path folder;

  private void save(String name, int colour) throws IOException {
    var image = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, colour);
    ImageIO.write(image, "png", folder.resolve(name).toFile());
  }

  /** Made by libwebp's cwebp and img2webp, 16 by 8 pixels in one colour. */
  @ParameterizedTest
  @CsvSource({
    "lossy, 0x2060c0, UklGRkIAAABXRUJQVlA4IDYAAABQAgCdASoQAAgAAAAAJaACdLoB+AH6AfwAB5AA/v7rvL/98SHiXsk/++JP/4kmzromv/EOgAA=",
    "lossless, 0x2060c0, UklGRh4AAABXRUJQVlA4TBEAAAAvD8ABAAdQsIIUuP+BiOh/AAA=",
    "half transparent black, 0x7f7f7f, UklGRkgAAABXRUJQVlA4WAoAAAAQAAAADwAABwAAQUxQSAoAAAABB1DAiAhERP8DVlA4IBgAAAAwAQCdASoQAAgAAgA0JaQAA3AA/vv9UAA=",
    "animated, 0x2060c0, UklGRoYAAABXRUJQVlA4WAoAAAACAAAADwAABwAAQU5JTQYAAAD/////AABBTk1GKgAAAAAAAAAAAA8AAAcAAGQAAAJWUDhMEQAAAC8PwAEAB1CwghS4/4GI6H8AAEFOTUYoAAAAAAAAAAAADwAABwAAZAAAAFZQOEwPAAAALw/AAQAHEP2P/gciov8BAA=="
  })
  void webpIsRead(String kind, int colour, String base64) throws Exception {
    Files.write(folder.resolve(kind + ".WEBP"), Base64.getDecoder().decode(base64));
    audience.open(folder);
    assertThat(sizeOf(audience.picture())).isEqualTo("16x8");
    for (int shift = 0; shift < 24; shift += 8) {
      assertThat(audience.colour() >> shift & 255).isCloseTo(colour >> shift & 255, within(2));
    }
    assertThat(audience.omissions).isEmpty();
  }

  @Test
  void whatIsLeftOutIsNamed_unlessItIsHidden() throws Exception {
    save("2.png", 2);
    for (String name : "1.webp 3.heic notes.txt .DS_Store ._2.png Thumbs.db".split(" ")) {
      Files.writeString(folder.resolve(name), "no image");
    }
    audience.open(folder);
    assertThat(audience.colour()).isEqualTo(2);
    assertThat(audience.omissions)
        .containsExactly(
            "Left out, because a slide must be a PNG, JPEG, WebP, GIF, BMP or TIFF image: 3.heic, notes.txt.",
            "Left out as unreadable: 1.webp.");

    Files.delete(folder.resolve("3.heic"));
    Files.delete(folder.resolve("notes.txt"));
    save("1.webp", 1);
    audience.show.perform("previous");
    assertThat(audience.colour()).isEqualTo(1);
    assertThat(audience.omissions).isEmpty();
  }

  @Test
  void aFloodOfOtherFilesIsCounted() throws Exception {
    save("a.png", 1);
    for (int i = 1; i <= 35; i++) {
      Files.createFile(folder.resolve(i + ".raw"));
    }
    audience.open(folder);
    assertThat(audience.omissions).singleElement().asString().endsWith("30.raw and 5 more.");
  }

  @Test
  void aFolderWithNothingToShowSaysWhatToDo() throws Exception {
    Files.createFile(folder.resolve("talk.pdf"));
    assertThatThrownBy(() -> audience.open(folder))
        .hasMessageEndingWith("as in slides:" + folder.resolve("talk.pdf") + ".");
    Files.createFile(folder.resolve("1.png"));
    assertThatThrownBy(() -> audience.open(folder))
        .hasMessageContaining("1.png cannot be read (its format is not known)");
  }

  @Test
  void theShowKeepsItsPlaceAsFilesComeAndGo() throws Exception {
    save("2.png", 2);
    save("4.png", 4);
    save("6.png", 6);
    audience.open(folder).turnTo(2);
    save("1.png", 1);
    save("5.png", 5);
    Files.delete(folder.resolve("4.png"));
    assertThat(audience.colour()).isEqualTo(4);
    audience.show.perform("next");
    assertThat(audience.colour()).isEqualTo(5);
    assertThat(audience.pages.current()).isEqualTo(3);
    assertThat(audience.pages.count()).isEqualTo(4);
    assertThat(middleOf(audience.show.thumbnail(4, 9, 9).orElseThrow())).isEqualTo(6);
  }

  @Test
  void theShowResumesWhenItsFolderIsBack(@TempDir Path away) throws Exception {
    save("1.png", 1);
    save("2.png", 2);
    audience.open(folder);
    Files.move(folder, away.resolve("slides"));
    assertThatThrownBy(() -> audience.show.perform("next")).hasMessageContaining("2.png");
    assertThat(audience.omissions).anyMatch(sentence -> sentence.contains("is gone"));
    assertThat(audience.colour()).isEqualTo(1);
    Files.move(away.resolve("slides"), folder);
    audience.show.perform("next");
    assertThat(audience.colour()).isEqualTo(2);
    assertThat(audience.omissions).isEmpty();
  }

  @Test
  void aLargeImageIsAveraged_whetherItIsReadWholeOrInParts() throws Exception {
    var stripes = new BufferedImage(8192, 200, BufferedImage.TYPE_BYTE_GRAY);
    for (int y = 0; y < 200; y++) {
      for (int x = 1; x < 8192; x += 2) {
        stripes.getRaster().setSample(x, y, 0, y / 2 * 2);
      }
    }
    Path file = folder.resolve("stripes.png");
    ImageIO.write(stripes, "png", file.toFile());
    Frame whole = Images.read(file);
    assertThat(sizeOf(whole)).isEqualTo("4096x100");
    assertThat(middleOf(whole)).isEqualTo(0x323232);
    assertThat(Images.read(file, 8192 * 77).pixels()).isEqualTo(whole.pixels());
    assertThat(sizeOf(Images.thumbnail(file, new Size(256, 256)))).isEqualTo("256x6");
  }

  @ParameterizedTest
  @CsvSource({"1920, 256", "1366, 300", "800, 256"})
  void onePixelLinesAreAnEvenGreyInAThumbnail(int width, int limit) throws Exception {
    var lines = new BufferedImage(width, 40, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < width * 40; i += 2) {
      lines.setRGB(i % width, i / width, 0xffffff);
    }
    Path file = folder.resolve("lines.png");
    ImageIO.write(lines, "png", file.toFile());

    Frame thumbnail = Images.thumbnail(file, new Size(limit, limit));

    assertThat(thumbnail.width()).isEqualTo(limit);
    assertThat(thumbnail.pixels()).containsOnly(0x808080);
  }
}
