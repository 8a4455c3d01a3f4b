package org.casement.capture.slides;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.io.RandomAccessReadView;
import org.casement.capture.CaptureException;

/**
 * A private copy of a PDF, open for two readers. PDFBox reads a page only when it is drawn, and the
 * original may have been overwritten by then. The copy is deleted as soon as it is open, so that a
 * crash leaves nothing behind.
 */
record PdfCopy(RandomAccessRead forPages, RandomAccessRead forThumbnails) implements AutoCloseable {
  private static final int HEAD_BYTES = 1024;
  private static final int TAIL_BYTES = 64 * 1024;

  /** PDFBox's own class opens the file again, by its name, for each thread that reads a stream. */
  private static final class OpenFile extends RandomAccessReadBufferedFile {
    private final RandomAccessRead forStreams;

    OpenFile(Path file) throws IOException {
      super(file);
      forStreams = new RandomAccessReadBufferedFile(file);
    }

    @Override
    public RandomAccessReadView createView(long start, long length) {
      return new RandomAccessReadView(forStreams, start, length);
    }

    @Override
    public void close() throws IOException {
      try (forStreams) {
        super.close();
      }
    }
  }

  static PdfCopy of(Path file) throws CaptureException {
    try {
      try (var original = new RandomAccessReadBufferedFile(file)) {
        requirePdf(original, file);
      }
      String stamp = Stamp.of(file);
      PdfCopy copy = copy(file);
      if (!stamp.equals(Stamp.of(file)) || !isComplete(copy.forPages)) {
        copy.close();
        throw new CaptureException(
            file.getFileName()
                + " is damaged (its end is missing); export or download it again, or wait until"
                + " that has finished.");
      }
      return copy;
    } catch (AccessDeniedException e) {
      throw new CaptureException("You have no permission for " + e.getFile() + ".", e);
    } catch (IOException e) {
      throw new CaptureException(
          "%s cannot be read, or copied to the temporary folder (%s)."
              .formatted(file.getFileName(), Failures.reason(e)),
          e);
    }
  }

  private static void requirePdf(RandomAccessRead in, Path file)
      throws IOException, CaptureException {
    if (!text(in, 0, HEAD_BYTES).contains("%PDF-")) {
      throw new CaptureException(
          file.getFileName()
              + (in.length() == 0 ? " is empty" : " is not a PDF")
              + "; export the slides as a PDF, or name a folder of images.");
    }
  }

  private static PdfCopy copy(Path file) throws IOException {
    Path copy = Files.createTempFile("casement-slides", ".pdf");
    try {
      // Written as a stream, so that the copy stays readable by its owner alone.
      try (OutputStream out = Files.newOutputStream(copy)) {
        Files.copy(file, out);
      }
      return new PdfCopy(new OpenFile(copy), new OpenFile(copy));
    } finally {
      Files.delete(copy);
    }
  }

  /** PDFBox would open what there is of a file that was cut short, and draw the rest blank. */
  private static boolean isComplete(RandomAccessRead in) throws IOException {
    String tail = text(in, Math.max(0, in.length() - TAIL_BYTES), TAIL_BYTES);
    return tail.lastIndexOf("%%EOF") > tail.lastIndexOf(" obj");
  }

  private static String text(RandomAccessRead in, long start, int maxLength) throws IOException {
    byte[] bytes = new byte[(int) Math.min(maxLength, in.length() - start)];
    in.seek(start);
    in.readFully(bytes);
    in.seek(0);
    return new String(bytes, ISO_8859_1);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(forPages);
    IOUtils.closeQuietly(forThumbnails);
  }
}
