package org.casement.plugins;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLConnection;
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
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** Turns what the user typed into parcels: a jar or a repository, here or on the web. */
record Fetcher(BundleContext context, Scratch scratch, Supplier<List<Bundle>> product) {
  private static final int PATIENCE_MILLIS = 15_000;
  private static final Pattern INDEX =
      Pattern.compile("(content|compositeContent)\\.(jar|xml|xml\\.xz)");

  List<Parcel> fetch(String typed) throws PluginException {
    // File managers copy a path in quotes.
    String location = typed.strip().replaceFirst("^([\"'])(.*)\\1$", "$2");
    int mark = new File(location).exists() ? -1 : location.lastIndexOf('#');
    String feature = mark < 0 ? "" : location.substring(mark + 1);
    String place = mark < 0 ? location : location.substring(0, mark);
    // A URL may hold a log-in.
    String shown = place.replaceFirst("://[^/]*@", "://");
    try {
      Path work = scratch.newFolder();
      try {
        return place.matches("(?i)https?://.*")
            ? fromWeb(new URI(place.replace(" ", "%20")), shown, feature, work)
            : fromDisk(pathOf(place), shown, feature, work);
      } finally {
        Scratch.discard(work);
      }
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw new PluginException(shown + " is neither a path nor a URL.", e);
    } catch (FileNotFoundException | NoSuchFileException e) {
      throw new PluginException("There is nothing at " + shown + "; check its spelling.", e);
    } catch (ZipException e) {
      throw new PluginException(shown + " is cut short or damaged; fetch it again.", e);
    } catch (IOException e) {
      throw new PluginException(shown + " cannot be fetched (" + e + ").", e);
    }
  }

  private List<Parcel> fromWeb(URI url, String shown, String feature, Path work)
      throws IOException, PluginException {
    String name = String.valueOf(url.getPath()).replaceFirst(".*/", "");
    if (INDEX.matcher(name).matches()) {
      return fromRepository(url.resolve("."), shown, feature, work);
    }
    if (!name.matches("(?i).*\\.(jar|zip)")) {
      return fromRepository(url, shown, feature, work);
    }
    URLConnection connection = url.toURL().openConnection();
    connection.setConnectTimeout(PATIENCE_MILLIS);
    connection.setReadTimeout(PATIENCE_MILLIS);
    Path download = work.resolve("download" + name.substring(name.lastIndexOf('.')));
    try (InputStream in = connection.getInputStream()) {
      Files.copy(in, download);
    }
    return fromDisk(download, shown, feature, work);
  }

  private List<Parcel> fromDisk(Path path, String shown, String feature, Path work)
      throws IOException, PluginException {
    if (!Files.exists(path)) {
      throw new NoSuchFileException(shown);
    }
    boolean zip = path.toString().matches("(?i).*\\.zip") && Jar.isZip(path);
    if (!zip && !Files.isDirectory(path)) {
      return List.of(Parcel.of(Jar.read(path, shown, scratch)));
    }
    Path root = zip ? unpack(path, work.resolve("unpacked")) : path.toRealPath();
    // People zip a repository's folder as often as its content.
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
          Objects.requireNonNull(index.getParent()).toUri(), shown, feature, work);
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private List<Parcel> fromRepository(URI repository, String shown, String feature, Path work)
      throws IOException, PluginException {
    try (var reader = new Repository(context, repository, shown, work)) {
      return reader.features(feature, product.get(), scratch);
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

  private static Path pathOf(String place) throws URISyntaxException {
    if (place.startsWith("file:")) {
      return Path.of(new URI(place.replace(" ", "%20")));
    }
    return place.startsWith("~/")
        ? Path.of(System.getProperty("user.home"), place.substring(2))
        : Path.of(place);
  }
}
