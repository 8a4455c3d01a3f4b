package org.casement.plugins;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Version;

/** The folder {@code plugins}, in which each jar and each folder with a feature is a plug-in. */
final class Shelf {
  private static final String FEATURE = "feature.json";

  /** A file or folder as it was last read: a parcel, or why it is none. */
  record Item(Path path, String stamp, @Nullable Parcel parcel, String problem) {}

  private final Path folder;
  private final Scratch scratch;
  private final Map<Path, Item> items = new TreeMap<>();
  private Map<Path, String> lastStamps = Map.of();

  Shelf(Path folder, Scratch scratch) {
    this.folder = folder;
    this.scratch = scratch;
  }

  /** Of the plug-ins that are there now. It leaves what {@link #scan} has seen as it is. */
  Set<String> ids() {
    try {
      return stamps().keySet().stream()
          .flatMap(path -> Stream.ofNullable(read(path, "").parcel()))
          .map(Parcel::id)
          .collect(Collectors.toSet());
    } catch (IOException e) {
      return Set.of();
    }
  }

  List<Item> items() {
    return List.copyOf(items.values());
  }

  /**
   * Returns whether anything is new. With {@code patiently}, a change counts only when two scans in
   * a row find it, so that a file is not judged while it is being copied or replaced.
   */
  boolean scan(boolean patiently) throws IOException {
    Map<Path, String> stamps = stamps();
    Map<Path, String> earlier = patiently ? lastStamps : stamps;
    lastStamps = stamps;
    boolean changed =
        items.keySet().removeIf(path -> !stamps.containsKey(path) && !earlier.containsKey(path));
    for (var found : stamps.entrySet()) {
      Item known = items.get(found.getKey());
      String stamp = found.getValue();
      if ((known == null || !known.stamp.equals(stamp))
          && stamp.equals(earlier.get(found.getKey()))) {
        items.put(found.getKey(), read(found.getKey(), stamp));
        changed = true;
      }
    }
    return changed;
  }

  /** Appears whole or not at all, under a name that nothing else has. */
  Path put(Parcel parcel) throws IOException {
    Path work = Files.createTempDirectory(Files.createDirectories(folder), ".new");
    try {
      for (Jar jar : parcel.jars()) {
        Path copy = Files.copy(jar.copy(), work.resolve(jar.id() + "_" + jar.version() + ".jar"));
        try (FileChannel channel = FileChannel.open(copy, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
      }
      String name = parcel.id() + "_" + parcel.version();
      if (!parcel.isFeature()) {
        return Files.move(work.resolve(name + ".jar"), freePlace(name, ".jar"));
      }
      new DataFolder(work).write(FEATURE, describe(parcel));
      return Files.move(work, freePlace(name, ""));
    } catch (StorageException e) {
      throw new IOException(e.getMessage(), e);
    } finally {
      Scratch.discard(work);
    }
  }

  /** Vanishes in one step. */
  void remove(Path path) throws IOException {
    Path hidden = folder.resolve(".old" + UUID.randomUUID());
    Files.move(path, hidden);
    Scratch.discard(hidden);
    items.remove(path);
  }

  private Path freePlace(String name, String extension) {
    Path place = folder.resolve(name + extension);
    for (int n = 2; Files.exists(place, LinkOption.NOFOLLOW_LINKS); n++) {
      place = folder.resolve(name + "~" + n + extension);
    }
    return place;
  }

  private Map<Path, String> stamps() throws IOException {
    Map<Path, String> stamps = new HashMap<>();
    for (Path path : Files.isDirectory(folder) ? visibleIn(folder) : List.<Path>of()) {
      if (Files.exists(path.resolve(FEATURE))) {
        stamps.put(path, visibleIn(path).stream().map(Shelf::stamp).collect(Collectors.joining()));
      } else if (isJar(path)) {
        stamps.put(path, stamp(path));
      }
    }
    return stamps;
  }

  private Item read(Path path, String stamp) {
    try {
      Parcel parcel = Files.isDirectory(path) ? readFeature(path) : Parcel.of(readJar(path));
      return new Item(path, stamp, parcel, "");
    } catch (PluginException | StorageException e) {
      return new Item(path, stamp, null, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return new Item(path, stamp, null, path + " cannot be read (" + e + ").");
    }
  }

  private Jar readJar(Path file) throws PluginException {
    return Jar.read(file, folder.relativize(file).toString(), scratch);
  }

  private Parcel readFeature(Path path) throws PluginException, StorageException, IOException {
    List<Jar> jars = new ArrayList<>();
    for (Path file : visibleIn(path)) {
      if (isJar(file)) {
        jars.add(readJar(file));
      }
    }
    var feature = new DataFolder(path);
    JsonObject json = feature.read(FEATURE).orElseGet(JsonObject::new);
    UnaryOperator<String> text =
        key -> json.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
    if (!Jar.isId(text.apply("id"))) {
      throw feature.damaged(FEATURE, "it has no id");
    }
    try {
      return new Parcel(
          text.apply("id"),
          Version.parseVersion(text.apply("featureVersion")),
          text.apply("name"),
          text.apply("vendor"),
          jars,
          true);
    } catch (IllegalArgumentException e) {
      throw feature.damaged(FEATURE, "its featureVersion is not like 1.2.3");
    }
  }

  private static JsonObject describe(Parcel feature) {
    var json = new JsonObject();
    json.addProperty("id", feature.id());
    json.addProperty("featureVersion", feature.version().toString());
    json.addProperty("name", feature.name());
    json.addProperty("vendor", feature.vendor());
    return json;
  }

  /** Hidden files are unfinished work, or what macOS leaves beside a copied file. */
  private static List<Path> visibleIn(Path parent) throws IOException {
    try (Stream<Path> children = Files.list(parent)) {
      return children
          .filter(path -> !path.getFileName().toString().startsWith("."))
          .sorted()
          .toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e);
    }
  }

  private static boolean isJar(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".jar") && Files.isRegularFile(path);
  }

  private static String stamp(Path path) {
    return path.getFileName() + " " + path.toFile().length() + " " + path.toFile().lastModified();
  }
}
