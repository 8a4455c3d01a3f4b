package org.casement.capture.slides;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.filter.MissingImageReaderException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.casement.capture.Frame;

/** Draws one page, and notes what is missing from it. PDFBox itself only logs that. */
final class PdfRenderer extends PDFRenderer {
  /** Annotations that a PDF viewer shows as an icon or a pop-up, such as speaker notes. */
  private static final Set<String> NOTES = Set.of("Text", "Popup", "FileAttachment", "Sound");

  /** Less than the room waits for a page turn, so that the user hears the cause. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(15);

  private static final String DAMAGED =
      "is damaged, so parts of it may be missing; export it again";

  private final int index;
  private final long deadline;
  private final Set<String> faults = new LinkedHashSet<>();

  PdfRenderer(PDDocument document, int index) {
    this(document, index, TIME_LIMIT);
  }

  PdfRenderer(PDDocument document, int index, Duration timeLimit) {
    super(document);
    this.index = index;
    deadline = System.nanoTime() + timeLimit.toNanos();
    setAnnotationsFilter(note -> !NOTES.contains(String.valueOf(note.getSubtype())));
  }

  Slide draw(Screens screens) throws IOException {
    PDPage page = document.getPage(index);
    PDRectangle box = page.getCropBox();
    if (!(box.getWidth() > 0 && box.getHeight() > 0)) {
      throw new IOException("it has no size");
    }
    double scale =
        page.getRotation() % 180 == 0
            ? screens.scaleFor(box.getWidth(), box.getHeight())
            : screens.scaleFor(box.getHeight(), box.getWidth());
    Frame picture;
    try {
      // PDFBox rounds the size down, and would make 1919 of 1919.9999.
      picture = Images.frameOf(renderImage(index, (float) (scale * 1.00001)));
    } catch (CancellationException e) {
      throw new IOException(e.getMessage(), e);
    }
    if (!hasIntactContents(page)) {
      faults.add(DAMAGED);
    }
    return new Slide(
        picture,
        true,
        faults.stream().map(fault -> "Page " + (index + 1) + " " + fault + ".").toList());
  }

  @Override
  protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
    var drawer =
        new PageDrawer(parameters) {
          @Override
          protected void processOperator(Operator operator, List<COSBase> operands)
              throws IOException {
            if (System.nanoTime() - deadline > 0) {
              // Unchecked, because PDFBox carries on after an IOException in a form.
              throw new CancellationException("it takes too long to draw");
            }
            super.processOperator(operator, operands);
          }

          @Override
          protected void operatorException(
              Operator operator, List<COSBase> operands, IOException exception) {
            // A surplus "restore" is common, and harmless.
            if (!operator.getName().equals("Q")) {
              faults.add(describe(exception));
            }
          }
        };
    drawer.setAnnotationFilter(getAnnotationsFilter());
    return drawer;
  }

  private static String describe(IOException exception) {
    return exception instanceof MissingImageReaderException
        ? "has a picture in a format that cannot be shown, such as JPEG 2000; export the PDF with"
            + " JPEG or lossless pictures"
        : DAMAGED;
  }

  /** PDFBox draws as much of a page as it can find and unpack, and throws nothing. */
  private static boolean hasIntactContents(PDPage page) {
    if (page.getCOSObject().containsKey(COSName.CONTENTS)
        && page.getCOSObject().getDictionaryObject(COSName.CONTENTS) == null) {
      return false;
    }
    for (Iterator<PDStream> streams = page.getContentStreams(); streams.hasNext(); ) {
      PDStream stream = streams.next();
      if (stream.getFilters().equals(List.of(COSName.FLATE_DECODE)) && !inflates(stream)) {
        return false;
      }
    }
    return true;
  }

  private static boolean inflates(PDStream stream) {
    try (InputStream in = new InflaterInputStream(stream.getCOSObject().createRawInputStream())) {
      in.transferTo(OutputStream.nullOutputStream());
      return true;
    } catch (IOException e) {
      // Some programs leave out the checksum, so an early end is no sign of damage.
      return !(e instanceof ZipException);
    }
  }
}
