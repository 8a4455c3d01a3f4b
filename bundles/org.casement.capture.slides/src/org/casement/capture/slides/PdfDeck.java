package org.casement.capture.slides;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.io.IOUtils;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;
import org.jspecify.annotations.Nullable;

/** The pages of a PDF. A page is read only when it is drawn, so a long file opens quickly. */
final class PdfDeck implements Deck {
  private static final String PAGE = "Page ";

  /** Only a damaged file claims to have more. */
  private static final int MAX_PAGES = 100_000;

  private final Path file;
  private final String stamp;
  private final PdfCopy copy;
  private final PDDocument document;
  private final int size;

  /** A document serves one thread at a time, so thumbnails have their own. */
  private volatile @Nullable PDDocument forThumbnails;

  private PdfDeck(Path file, String stamp, PdfCopy copy) throws IOException {
    this.file = file;
    this.stamp = stamp;
    this.copy = copy;
    document = Loader.loadPDF(copy.forPages());
    document.setResourceCache(new RecentImages());
    size = document.getNumberOfPages();
    if (size < 1 || size > MAX_PAGES) {
      throw new IOException("its pages cannot be found");
    }
  }

  static PdfDeck open(Path file) throws CaptureException {
    String stamp = Stamp.of(file);
    PdfCopy copy = PdfCopy.of(file);
    try {
      return new PdfDeck(file, stamp, copy);
    } catch (IOException | RuntimeException | LinkageError | StackOverflowError e) {
      copy.close();
      throw new CaptureException(file.getFileName() + " " + diagnose(e), e);
    }
  }

  private static String diagnose(Throwable failure) {
    if (failure instanceof InvalidPasswordException) {
      return "is locked with a password; save a copy without one, and share that.";
    }
    // PDFBox has no exception of its own for certificates and rights management.
    if (Failures.reason(failure).matches("(?is).*(security handler|decryption material).*")) {
      return "is locked with a certificate or by rights management; share an unprotected copy.";
    }
    return failure instanceof LinkageError
        ? "cannot be opened (" + Failures.reason(failure) + ")."
        : "is damaged (" + Failures.reason(failure) + "); export or download it again.";
  }

  @Override
  public String title() {
    return file.toFile().getName();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public String name(int index) {
    return PAGE + (index + 1);
  }

  @Override
  public int find(String name) {
    int index = Integer.parseInt(name.substring(PAGE.length())) - 1;
    return index < size ? index : -size - 1;
  }

  @Override
  public String version(int index) {
    return stamp;
  }

  @Override
  public Slide draw(int index, Screens screens) throws IOException {
    return new PdfRenderer(document, index).draw(screens);
  }

  @Override
  public Frame thumbnail(int index, Size limit) throws IOException {
    PDDocument second = forThumbnails;
    if (second == null) {
      second = Loader.loadPDF(copy.forThumbnails());
      second.setResourceCache(new RecentImages());
      forThumbnails = second;
    }
    var renderer = new PdfRenderer(second, index);
    renderer.setSubsamplingAllowed(true);
    return renderer.draw(new Screens(Set.of(limit))).picture();
  }

  /** A file that is gone has no newer version, and the show goes on from the copy. */
  @Override
  public Deck reread() throws CaptureException {
    String now = Stamp.of(file);
    return now.isEmpty() || now.equals(stamp) ? this : open(file);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(document);
    IOUtils.closeQuietly(forThumbnails);
    copy.close();
  }
}
