package org.casement.plugins.fetch;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.Progress;
import org.casement.plugins.store.BundleJar;
import org.casement.plugins.store.PluginVersion;
import org.casement.plugins.store.ScratchFolder;
import org.casement.proxy.Proxies;
import org.casement.proxy.ProxyException;
import org.casement.storage.Redaction;
import org.eclipse.osgi.framework.log.FrameworkLog;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/**
 * Reads plug-ins from the location that the user typed: a jar or a p2 repository, on disk or on the
 * web.
 */
public record Fetcher(BundleContext context, ScratchFolder scratch, Supplier<List<Bundle>> product)
    implements PluginSource {
  private static final int TIMEOUT_MILLIS = 15_000;
  private static final Pattern INDEX =
      Pattern.compile("(content|compositeContent)\\.(jar|xml|xml\\.xz)");

  /** Reads what a location turns out to hold. */
  private interface Reader<T> {
    T jar(Path file) throws PluginException;

    T repository(P2Repository repository) throws PluginException, IOException;
  }

  @Override
  public List<PluginVersion> fetch(Location location, Progress progress) throws PluginException {
    return read(
        location,
        progress,
        new Reader<>() {
          @Override
          public List<PluginVersion> jar(Path file) throws PluginException {
            return List.of(PluginVersion.of(BundleJar.read(file, location.shown(), scratch)));
          }

          @Override
          public List<PluginVersion> repository(P2Repository repository)
              throws PluginException, IOException {
            return repository.features(location.feature(), product.get(), scratch, progress);
          }
        });
  }

  @Override
  public List<PluginInfo> list(Location location) throws PluginException {
    return read(
        location,
        Progress.NONE,
        new Reader<>() {
          @Override
          public List<PluginInfo> jar(Path file) throws PluginException {
            throw new PluginException(
                location + " is a single file, not a p2 repository; install it instead.");
          }

          @Override
          public List<PluginInfo> repository(P2Repository repository) throws PluginException {
            return repository.list(product.get());
          }
        });
  }

  private <T> T read(Location location, Progress progress, Reader<T> reader)
      throws PluginException {
    String route = "";
    try {
      route = location.isOnWeb() ? Proxies.through(location.url()) : "";
      Path work = scratch.newFolder();
      try {
        return location.isOnWeb()
            ? fromWeb(location, work, progress, reader)
            : fromDisk(pathOf(location), location, work, reader);
      } finally {
        ScratchFolder.discard(work);
      }
    } catch (URISyntaxException | IllegalArgumentException e) {
      // These exceptions get no cause, because its message may quote the URL with its secrets.
      throw new PluginException(location + " is neither a path nor a URL.");
    } catch (FileNotFoundException | NoSuchFileException e) {
      throw new PluginException("There is nothing at " + location + "; check its spelling.");
    } catch (ZipException e) {
      throw new PluginException(location + " is cut short or damaged; fetch it again.");
    } catch (ProxyException e) {
      throw new PluginException(location + " " + e.predicate() + ".");
    } catch (IOException e) {
      throw new PluginException(
          location + " cannot be fetched" + route + " (" + Redaction.of(e.toString()) + ").");
    }
  }

  private <T> T fromWeb(Location location, Path work, Progress progress, Reader<T> reader)
      throws IOException, PluginException, URISyntaxException {
    URI url = location.url();
    Proxies.probe(url, TIMEOUT_MILLIS);
    String name = String.valueOf(url.getPath()).replaceFirst(".*/", "");
    if (INDEX.matcher(name).matches()) {
      return fromRepository(url.resolve("."), location, work, reader);
    }
    if (!name.matches("(?i).*\\.(jar|zip)")) {
      return fromRepository(url, location, work, reader);
    }
    var connection = (HttpURLConnection) url.toURL().openConnection();
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    // Java leaves this header out when it is redirected to another server.
    location
        .authorization()
        .ifPresent(value -> connection.setRequestProperty("Authorization", value));
    if (connection.getResponseCode() == HttpURLConnection.HTTP_UNAUTHORIZED) {
      throw location.refusal();
    }
    Path download = work.resolve("download" + name.substring(name.lastIndexOf('.')));
    var meter = new Meter(connection.getContentLengthLong(), progress);
    try (InputStream in = connection.getInputStream();
        OutputStream out = meter.around(Files.newOutputStream(download))) {
      in.transferTo(out);
    }
    return fromDisk(download, location, work, reader);
  }

  private <T> T fromDisk(Path path, Location location, Path work, Reader<T> reader)
      throws IOException, PluginException {
    String shown = location.shown();
    if (!Files.exists(path)) {
      throw new NoSuchFileException(shown);
    }
    boolean zip = path.toString().matches("(?i).*\\.zip") && BundleJar.isZip(path);
    if (!zip && !Files.isDirectory(path)) {
      return reader.jar(path);
    }
    Path root = zip ? unpack(path, work.resolve("unpacked")) : path.toRealPath();
    // Search two levels, because people zip a repository's folder as often as its content.
    try (Stream<Path> indexes =
        Files.find(root, 2, (file, any) -> INDEX.matcher(file.toFile().getName()).matches())) {
      Path index =
          indexes
              .min(Comparator.comparingInt(Path::getNameCount))
              .orElseThrow(
                  () ->
                      new PluginException(
                          shown + " is no p2 repository: it has no content.jar or content.xml."));
      return fromRepository(
          Objects.requireNonNull(index.getParent()).toUri(), location, work, reader);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private <T> T fromRepository(URI repository, Location location, Path work, Reader<T> reader)
      throws IOException, PluginException {
    // p2 writes the URLs that fail into Equinox's log, and a query may hold a token.
    FrameworkLog log = context.getService(context.getServiceReference(FrameworkLog.class));
    File logFile = repository.getQuery() == null ? null : log.getFile();
    if (logFile != null) {
      log.setWriter(Writer.nullWriter(), false);
    }
    try (var opened = new P2Repository(context, repository, location.shown(), work)) {
      return reader.repository(opened);
    } finally {
      if (logFile != null) {
        log.setFile(logFile, true);
      }
    }
  }

  private static Path unpack(Path archive, Path folder) throws IOException {
    Files.createDirectories(folder);
    try (var zip = new ZipFile(archive.toFile(), StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Path file = folder.resolve(entry.getName().replace('\\', '/')).normalize();
        if (!file.startsWith(folder)) {
          throw new ZipException("an entry lies outside the archive");
        }
        if (!entry.getName().matches(".*[/\\\\]")) {
          Files.createDirectories(file.getParent());
          try (InputStream in = zip.getInputStream(entry)) {
            Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
          }
        }
      }
    }
    return folder;
  }

  private static Path pathOf(Location location) throws URISyntaxException {
    return location.place().startsWith("file:")
        ? Path.of(location.url())
        : location.file().toPath();
  }
}
