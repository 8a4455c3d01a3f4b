package org.casement.capture.slides;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.casement.capture.slides.Audience.middleOf;
import static org.casement.capture.slides.Audience.pixel;
import static org.casement.capture.slides.Audience.sizeOf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.graphics.PDXObject;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationText;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PdfTest {
  private static final int RED = 0xff0000;
  private static final int GREEN = 0x00ff00;
  private static final int BLUE = 0x0000ff;
  private static final int WHITE = 0xffffff;

  @RegisterExtension final Audience audience = new Audience();
  @TempDir Path folder;

  private Path save(PDDocument document) throws IOException {
    return Pdfs.save(document, folder.resolve("talk.pdf"));
  }

  private void open(PDDocument document) throws Exception {
    audience.open(save(document));
  }

  private void assertRefused(Path file, String message) {
    assertThatThrownBy(() -> audience.open(file))
        .isInstanceOf(CaptureException.class)
        .hasMessageContaining(message);
  }

  @Test
  void pagesAreTurnedAndJumpedTo() throws Exception {
    open(Pdfs.coloured(IntStream.rangeClosed(1, 300).toArray()));
    assertThat(audience.show.info().title()).isEqualTo("Slides: talk.pdf");
    assertThat(audience.pages.count()).isEqualTo(300);
    audience.show.perform("next");
    assertThat(audience.colour()).isEqualTo(2);
    audience.show.turnTo(300);
    audience.show.perform("next");
    assertThat(audience.colour()).isEqualTo(300);
    assertThat(audience.pages.current()).isEqualTo(300);
    assertThat(audience.changes).isEqualTo(2);
    assertThat(audience.omissions).isEmpty();
    for (int page : new int[] {0, 301}) {
      assertThatThrownBy(() -> audience.show.turnTo(page))
          .hasMessage("There is no page " + page + "; talk.pdf has 300.");
    }
  }

  /** Only the bottom left quarter of the page, as it is stored, is black. */
  @ParameterizedTest
  @CsvSource({
    "160, 90, 0, 1920x1080, 0, 1079",
    "160, 90, 180, 1920x1080, 1919, 0",
    "90, 160, 90, 1920x1080, 0, 0",
    "90, 160, -90, 1920x1080, 1919, 1079",
    "595, 842, 0, 763x1080, 0, 1079",
    "14400, 14400, 0, 1080x1080, 0, 1079",
    "3, 3, 0, 1080x1080, 0, 1079"
  })
  void aPageOfAnyShapeFillsTheScreen(
      int width, int height, int rotation, String size, int blackX, int blackY) throws Exception {
    var document = Pdfs.coloured(RED);
    Pdfs.addPage(document, width, height, "0 0 " + width / 2f + " " + height / 2f + " re f")
        .setRotation(rotation);
    open(document);
    audience.show.turnTo(2);
    Frame page = audience.picture();
    assertThat(sizeOf(page)).isEqualTo(size);
    assertThat(pixel(page, blackX, blackY)).isZero();
    assertThat(pixel(page, page.width() - 1 - blackX, blackY)).isEqualTo(WHITE);
  }

  /** Browsers wrap a whole page in a transparency group. */
  @ParameterizedTest
  @CsvSource({"960, 540", "1000, 333", "595, 842"})
  void aDarkPageHasNoWhiteEdge(int width, int height) throws Exception {
    var document = new PDDocument();
    COSStream form = document.getDocument().createCOSStream();
    try (OutputStream out = form.createOutputStream()) {
      out.write("0 0 2000 2000 re f".getBytes(ISO_8859_1));
    }
    var group = new COSDictionary();
    group.setItem(COSName.S, COSName.TRANSPARENCY);
    form.setItem(COSName.SUBTYPE, COSName.FORM);
    form.setItem(COSName.GROUP, group);
    form.setItem(COSName.BBOX, new PDRectangle(width, height));
    Pdfs.addPage(document, width, height, "/G Do")
        .getResources()
        .put(COSName.getPDFName("G"), PDXObject.createXObject(form, null));
    open(document);
    assertThat(IntStream.of(audience.picture().pixels()).map(p -> p & 255).max()).hasValue(0);
  }

  @Test
  void thumbnailsCanBeDrawnWhilePagesAreTurned() throws Exception {
    open(Pdfs.coloured(IntStream.rangeClosed(1, 12).toArray()));
    var thumbnails =
        CompletableFuture.supplyAsync(
            () ->
                IntStream.rangeClosed(1, 12)
                    .mapToObj(page -> audience.show.thumbnail(page, 64, 64).orElseThrow())
                    .toList());
    for (int page = 12; page > 0; page--) {
      audience.show.turnTo(page);
      assertThat(audience.colour()).isEqualTo(page);
    }
    assertThat(thumbnails.join()).allMatch(frame -> sizeOf(frame).equals("64x36"));
    assertThat(thumbnails.join().stream().map(Audience::middleOf))
        .containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
    assertThat(audience.show.thumbnail(13, 64, 64)).isEmpty();
  }

  @Test
  void aCommentIsNotDrawn() throws Exception {
    var document = Pdfs.coloured(WHITE);
    var note = new PDAnnotationText();
    note.setRectangle(new PDRectangle(20, 20, 40, 40));
    note.setContents("Do not mention the delay");
    document.getPage(0).setAnnotations(List.of(note));
    open(document);
    assertThat(IntStream.of(audience.picture().pixels()).allMatch(p -> (p & WHITE) == WHITE))
        .isTrue();
  }

  @Test
  void textInAFontThatIsNotEmbeddedIsDrawn() throws Exception {
    var document = new PDDocument();
    Pdfs.addPage(document, 160, 90, "BT /F 60 Tf 20 20 Td (Hi) Tj ET")
        .getResources()
        .put(COSName.getPDFName("F"), new PDType1Font(Standard14Fonts.FontName.TIMES_BOLD));
    open(document);
    assertThat(IntStream.of(audience.picture().pixels()).filter(p -> (p & WHITE) == 0).count())
        .isGreaterThan(20_000);
    assertThat(audience.omissions).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Times-Roman, NimbusRoman",
    "Times-BoldItalic, NimbusRoman-BoldItalic",
    "Courier-Oblique, DejaVuSansMono-Oblique",
    "'Calibri,Bold', LiberationSans-Bold",
    "MicrosoftSansSerif, LiberationSans",
    "Symbol, StandardSymbolsPS"
  })
  void aMissingFontIsReplacedByOneOfItsKind(String missing, String substitute) {
    assertThat(SubstituteFonts.candidates(missing, null)).contains(substitute);
  }

  private static void addPicture(PDDocument document, COSName filter, byte[] data)
      throws IOException {
    COSStream picture = document.getDocument().createCOSStream();
    try (OutputStream out = picture.createRawOutputStream()) {
      out.write(data);
    }
    picture.setItem(COSName.SUBTYPE, COSName.IMAGE);
    picture.setItem(COSName.FILTER, filter);
    picture.setItem(COSName.COLORSPACE, COSName.DEVICEGRAY);
    picture.setInt(COSName.WIDTH, 8);
    picture.setInt(COSName.HEIGHT, 8);
    picture.setInt(COSName.BITS_PER_COMPONENT, 1);
    Pdfs.addPage(document, 160, 90, "160 0 0 90 0 0 cm /P Do")
        .getResources()
        .put(COSName.getPDFName("P"), PDXObject.createXObject(picture, null));
  }

  @Test
  void aPictureThatCannotBeDecodedIsNamedWhileItsPageIsShown() throws Exception {
    var document = Pdfs.coloured(RED);
    addPicture(document, COSName.JPX_DECODE, new byte[20]);
    open(document);
    assertThat(audience.omissions).isEmpty();
    audience.show.perform("next");
    assertThat(audience.omissions).singleElement().asString().contains("Page 2", "JPEG 2000");
    audience.show.perform("previous");
    assertThat(audience.omissions).isEmpty();
  }

  @Test
  void aScanInJbig2IsDrawn_andItsReaderGoesWithThePlugIn() throws Exception {
    // One segment, which describes a page of 8 by 8 pixels that are black unless painted over.
    String page = "00000000 30 00 01 00000013  00000008 00000008 00000000 00000000 04 0000";
    var document = new PDDocument();
    addPicture(document, COSName.JBIG2_DECODE, HexFormat.of().parseHex(page.replace(" ", "")));
    open(document);
    assertThat(audience.omissions).isEmpty();
    assertThat(audience.colour()).isZero();
    audience.provider.deactivate();
    assertThat(ImageIO.getImageReadersByFormatName("JBIG2").hasNext()).isFalse();
  }

  @Test
  void aDamagedPageIsNamed_andTheOthersAreShown() throws Exception {
    var document = Pdfs.coloured(RED, GREEN, GREEN, BLUE);
    try (OutputStream out =
        document.getPage(1).getContentStreams().next().getCOSObject().createRawOutputStream()) {
      out.write("not compressed at all".getBytes(ISO_8859_1));
    }
    document.getPage(2).setMediaBox(new PDRectangle(0, 0));
    open(document);
    audience.show.perform("next");
    assertThat(audience.omissions).singleElement().asString().startsWith("Page 2 is damaged");
    assertThatThrownBy(() -> audience.show.perform("next"))
        .hasMessage("Page 3 cannot be read (it has no size); turn again to pass over it.");
    audience.show.perform("next");
    assertThat(audience.colour()).isEqualTo(BLUE);
    assertThat(audience.omissions).containsExactly("Left out as unreadable: Page 3.");
  }

  @Test
  void aPageThatTakesTooLongIsGivenUp() throws Exception {
    try (var document = Pdfs.coloured(RED)) {
      var renderer = new PdfRenderer(document, 0, Duration.ofSeconds(-1));
      assertThatThrownBy(() -> renderer.draw(new Screens(Set.of(new Size(16, 9)))))
          .hasMessage("it takes too long to draw");
    }
  }

  private Path protect(String userPassword, int keyLength) throws IOException {
    var document = Pdfs.coloured(RED);
    var policy = new StandardProtectionPolicy("owner", userPassword, new AccessPermission(0));
    policy.setEncryptionKeyLength(keyLength);
    document.protect(policy);
    return save(document);
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 256})
  void aPasswordToOpenIsRefused_butNotOneToEdit(int keyLength) throws Exception {
    assertRefused(protect("secret", keyLength), "talk.pdf is locked with a password");
    audience.open(protect("", keyLength));
    assertThat(audience.colour()).isEqualTo(RED);
    assertThat(audience.omissions).isEmpty();
  }

  @Test
  void rightsManagementIsRefusedAsLocked() throws Exception {
    Path file = protect("", 128);
    Files.writeString(
        file, Files.readString(file, ISO_8859_1).replace("/Standard", "/EBX_HAND"), ISO_8859_1);
    assertRefused(file, "talk.pdf is locked with a certificate or by rights management");
  }

  @Test
  void whatIsNoWholePdfIsRefusedWithItsCause() throws Exception {
    Path file = save(Pdfs.coloured(RED, GREEN));
    byte[] whole = Files.readAllBytes(file);
    assertRefused(Files.write(file, Arrays.copyOf(whole, whole.length / 2)), "its end is missing");
    assertRefused(Files.writeString(file, ""), "talk.pdf is empty");
    assertRefused(Files.writeString(file, "<html>Log in</html>"), "talk.pdf is not a PDF");
    assertRefused(Files.writeString(file, "%PDF-1.4\nnothing\n%%EOF\n"), "talk.pdf is damaged");
    assertRefused(save(new PDDocument()), "its pages cannot be found");
    assertRefused(folder.resolve("none.pdf"), "There is no folder or file");
  }

  @Test
  void randomDamageGivesAPictureOrASentence() throws Exception {
    Path file = save(Pdfs.coloured(RED, GREEN));
    byte[] whole = Files.readAllBytes(file);
    var random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 40; round++) {
      byte[] damaged = whole.clone();
      random.ints(round, 0, whole.length).forEach(at -> damaged[at] = (byte) random.nextInt());
      try (var show = audience.provider.open("slides:" + Files.write(file, damaged), audience)) {
        assertThat(show.grab()).isPresent();
      } catch (CaptureException e) {
        refused++;
        assertThat(e.getMessage()).contains("talk.pdf").endsWith(".").doesNotContain("Exception");
      }
    }
    assertThat(refused).isBetween(1, 39);
  }

  @Test
  void aNewExportIsShownFromTheNextTurn_onceItIsComplete() throws Exception {
    open(Pdfs.coloured(RED, RED, RED));
    int revision = audience.pages.revision();
    Files.writeString(folder.resolve("talk.pdf"), "%PDF-1.4\n1 0 obj");
    audience.show.turnTo(3);
    assertThat(audience.colour()).isEqualTo(RED);
    assertThat(middleOf(audience.show.thumbnail(2, 16, 16).orElseThrow())).isEqualTo(RED);
    assertThat(audience.omissions).singleElement().asString().contains("stay as they were");

    save(Pdfs.coloured(GREEN, BLUE));
    assertThat(audience.colour()).isEqualTo(RED);
    audience.show.perform("previous");
    assertThat(audience.colour()).isEqualTo(BLUE);
    assertThat(audience.omissions).isEmpty();
    assertThat(audience.pages.revision()).isNotEqualTo(revision);
    assertThat(middleOf(audience.show.thumbnail(1, 16, 16).orElseThrow())).isEqualTo(GREEN);
  }

  @Test
  void theShowGoesOnWhenItsFileIsDeleted() throws Exception {
    open(Pdfs.coloured(RED, GREEN));
    Files.delete(folder.resolve("talk.pdf"));
    audience.show.perform("next");
    assertThat(audience.colour()).isEqualTo(GREEN);
    assertThat(audience.omissions).isEmpty();
  }
}
