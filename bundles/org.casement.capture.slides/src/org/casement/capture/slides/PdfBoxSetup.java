package org.casement.capture.slides;

import java.io.File;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import org.apache.pdfbox.jbig2.JBIG2ImageReaderSpi;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMappers;

/** Sets what PDFBox takes from the whole JVM, for as long as the plug-in runs. */
final class PdfBoxSetup implements AutoCloseable {
  /** Held here because java.util.logging forgets a logger, and its level, that nobody holds. */
  private final List<Logger> loggers =
      List.of(Logger.getLogger("org.apache.pdfbox"), Logger.getLogger("org.apache.fontbox"));

  /** For scanned pages. PDFBox looks for it in ImageIO's registry, which cannot see bundles. */
  private final ImageReaderSpi jbig2 = new JBIG2ImageReaderSpi();

  private final IIORegistry registry = IIORegistry.getDefaultInstance();
  private final FontMapper installedFonts;

  /** {@code cacheFolder} takes the list of fonts, which would otherwise go to the home folder. */
  PdfBoxSetup(File cacheFolder) {
    // PDFBox warns of every oddity, and quotes the document. What matters reaches the user anyway.
    loggers.forEach(logger -> logger.setLevel(Level.OFF));
    System.setProperty("pdfbox.fontcache", cacheFolder.getPath());
    // Otherwise it reads every installed font in full, which can take many seconds.
    System.setProperty("pdfbox.fontcache.skipchecksums", "true");
    installedFonts = FontMappers.instance();
    FontMappers.set(new SubstituteFonts(installedFonts));
    registry.registerServiceProvider(jbig2, ImageReaderSpi.class);
  }

  /** Undoes what would keep this plug-in's classes in memory. */
  @Override
  public void close() {
    FontMappers.set(installedFonts);
    registry.deregisterServiceProvider(jbig2, ImageReaderSpi.class);
  }
}
