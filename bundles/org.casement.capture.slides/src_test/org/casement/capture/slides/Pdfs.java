package org.casement.capture.slides;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;

/** Makes PDFs for the tests. */
final class Pdfs {
  private Pdfs() {}

  /** A document of 16:9 pages, each filled with one colour. */
  static PDDocument coloured(int... colours) throws IOException {
    var document = new PDDocument();
    for (int colour : colours) {
      addPage(
          document,
          160,
          90,
          (colour >> 16) / 255f
              + " "
              + (colour >> 8 & 255) / 255f
              + " "
              + (colour & 255) / 255f
              + " rg 0 0 160 90 re f");
    }
    return document;
  }

  static PDPage addPage(PDDocument document, float width, float height, String operators)
      throws IOException {
    var page = new PDPage(new PDRectangle(width, height));
    var contents = new ByteArrayInputStream(operators.getBytes(ISO_8859_1));
    page.setContents(new PDStream(document, contents, COSName.FLATE_DECODE));
    page.setResources(new PDResources());
    document.addPage(page);
    return page;
  }

  /** Closes the document, and overwrites the file in place, as an export does. */
  static Path save(PDDocument document, Path file) throws IOException {
    try (document) {
      var bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return Files.write(file, bytes.toByteArray());
    }
  }
}
