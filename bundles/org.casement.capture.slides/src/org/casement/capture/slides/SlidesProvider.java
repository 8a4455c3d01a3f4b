package org.casement.capture.slides;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.SourceInfo;
import org.casement.capture.SourcePrompt;
import org.osgi.service.component.annotations.Component;

/** Provides the source {@code slides:FOLDER}. */
@Component
public final class SlidesProvider implements CaptureProvider {
  private static final String SCHEME = "slides";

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
    return List.of(new SourcePrompt(SCHEME, "Slides", SourcePrompt.Kind.FOLDER));
  }

  @Override
  public Capture open(String sourceId, CaptureListener listener) throws CaptureException {
    // Handles quotes and ~ here, because no shell expands a path after a colon or on standard
    // input.
    String folder =
        sourceId
            .replaceFirst("^slides:?", "")
            .replaceFirst("^([\"'])(.*)\\1$", "$2")
            .replaceFirst("^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home")));
    if (folder.isEmpty() || !new File(folder).isDirectory()) {
      throw new CaptureException("There is no folder \"" + folder + "\"; write slides:FOLDER.");
    }
    return new SlideShow(sourceId, Path.of(folder).toAbsolutePath().normalize(), listener);
  }
}
