package org.casement.viewer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes MQTT's half from the plug-in in the product's catalogue. Every server of version 1 served
 * that half, so links count on it where the plug-in is not installed, or is too old to have one.
 */
final class CatalogueHalf {
  private static final Logger LOG = LoggerFactory.getLogger(CatalogueHalf.class);

  private CatalogueHalf() {}

  /** Opens the jar only when a browser asks for the script. */
  static Optional<Half> find(Path productFolder) {
    Path plugins = productFolder.resolve("catalogue/plugins");
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(plugins, "org.casement.signaling.mqtt_*.jar")) {
      for (Path jar : jars) {
        return Optional.of(
            new Half("mqtt", List.of(), String.valueOf(jar.getFileName()), () -> scriptIn(jar)));
      }
    } catch (IOException e) {
      LOG.debug("The product's catalogue cannot be read", e);
    }
    return Optional.empty();
  }

  private static byte[] scriptIn(Path jar) {
    try (var zip = new ZipFile(jar.toFile())) {
      ZipEntry script = zip.getEntry("web/module.js");
      if (script == null) {
        throw new IOException(jar + " has no browser half");
      }
      return zip.getInputStream(script).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
