package org.casement.capture.slides;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.SourceInfo;
import org.casement.capture.SourcePrompt;
import org.casement.room.api.Room;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Provides the sources {@code slides:FILE.pdf} and {@code slides:FOLDER}. */
@Component
public final class SlidesProvider implements CaptureProvider {
  private static final String SCHEME = "slides";

  private final GuestScreens screens = new GuestScreens();
  private final PdfBoxSetup pdfBox;

  @Activate
  public SlidesProvider(BundleContext context) {
    this(
        Objects.requireNonNullElse(
            context.getDataFile(""), new File(System.getProperty("java.io.tmpdir"))));
  }

  SlidesProvider(File cacheFolder) {
    pdfBox = new PdfBoxSetup(cacheFolder);
  }

  @Deactivate
  void deactivate() {
    pdfBox.close();
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addRoom(Room room) {
    screens.add(room);
  }

  void removeRoom(Room room) {
    screens.remove(room);
  }

  @Override
  public Set<String> schemes() {
    return Set.of(SCHEME);
  }

  @Override
  public List<SourceInfo> sources() {
    return List.of();
  }

  @Override
  public List<SourcePrompt> prompts() {
    return List.of(
        new SourcePrompt(SCHEME, "PDF", SourcePrompt.Kind.FILE, "*.pdf;*.PDF"),
        new SourcePrompt(SCHEME, "Slides", SourcePrompt.Kind.FOLDER));
  }

  @Override
  public Capture open(String sourceId, CaptureListener listener) throws CaptureException {
    // Handles quotes and ~ here, because no shell expands a path after a colon or on standard
    // input.
    String name =
        sourceId
            .replaceFirst("^slides:?", "")
            .replaceFirst("^([\"'])(.*)\\1$", "$2")
            .replaceFirst("^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home")));
    var file = new File(name);
    if (!file.isDirectory() && !file.isFile()) {
      throw new CaptureException(
          "There is no folder or file \"" + name + "\"; write slides:FILE.pdf or slides:FOLDER.");
    }
    Path path = file.toPath().toAbsolutePath().normalize();
    Deck deck = file.isDirectory() ? ImageFolder.open(path) : PdfDeck.open(path);
    return new SlideShow(sourceId, deck, screens, listener);
  }
}
