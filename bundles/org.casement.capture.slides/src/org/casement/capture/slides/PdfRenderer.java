package org.casement.capture.slides;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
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
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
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

  private static final double HAIR = 0.001;

  private static final String DAMAGED =
      "is damaged, so parts of it may be missing; export it again";
  private static final String JPEG_2000 =
      "has a picture in JPEG 2000, which cannot be shown; export it with JPEG or lossless pictures";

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
      picture = Images.frameOf(renderImage(index, (float) (scale * 1.000001)));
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
          public void drawPage(Graphics2D graphics, PDRectangle box) throws IOException {
            AffineTransform pixels = graphics.getTransform();
            double scale = Math.sqrt(Math.abs(pixels.getDeterminant()));
            graphics.scale(snap(box.getWidth() * scale), snap(box.getHeight() * scale));
            super.drawPage(graphics, box);
          }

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
          public void drawImage(PDImage image) throws IOException {
            if ("jpx".equals(image.getSuffix())) {
              faults.add(JPEG_2000);
            } else {
              super.drawImage(image);
            }
          }

          @Override
          protected void operatorException(
              Operator operator, List<COSBase> operands, IOException exception) {
            // A surplus "restore" is common, and harmless.
            if (!operator.getName().equals("Q")) {
              faults.add(exception instanceof MissingImageReaderException ? JPEG_2000 : DAMAGED);
            }
          }
        };
    drawer.setAnnotationFilter(getAnnotationsFilter());
    return drawer;
  }

  /**
   * The factor that makes a side a hair shorter than its whole pixels. At any other length, PDFBox
   * shifts a page's transparency group, which leaves a white line along the top of a dark slide.
   */
  private static double snap(double length) {
    return length < 1 ? 1 : (Math.floor(length + HAIR) - HAIR) / length;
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
