package org.casement.viewer;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import org.casement.signaling.ViewerFiles;
import org.osgi.service.component.annotations.Component;

/** Supplies the built viewer's files from this bundle's {@code web} folder. */
@Component
public final class PackedViewer implements ViewerFiles {
  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml");

  @Override
  public Optional<File> find(String name) {
    String mediaType = MEDIA_TYPES.get(name.substring(name.indexOf('.') + 1));
    if (mediaType == null || !name.matches("[a-z]+\\.[a-z]+")) {
      return Optional.empty();
    }
    try (InputStream in = PackedViewer.class.getResourceAsStream("/web/" + name)) {
      return in == null ? Optional.empty() : Optional.of(new File(mediaType, in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
