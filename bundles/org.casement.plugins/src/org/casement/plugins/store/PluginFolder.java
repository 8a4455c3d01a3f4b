package org.casement.plugins.store;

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
import org.casement.plugins.PluginException;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Version;

/**
 * Reads and writes the folder {@code plugins}. Each jar in it is a plug-in, and so is each
 * subfolder with a {@code feature.json}.
 */
public final class PluginFolder {
  private static final String FEATURE = "feature.json";

  /**
   * A file or folder as it was last read.
   *
   * @param stamp its names, sizes and modification times, by which a change is detected
   * @param plugin null if it is not a valid plug-in, and then {@code problem} says why
   */
  public record Item(Path path, String stamp, @Nullable PluginVersion plugin, String problem) {}

  private final Path folder;
  private final ScratchFolder scratch;
  private final Map<Path, Item> items = new TreeMap<>();
  private Map<Path, String> lastStamps = Map.of();

  public PluginFolder(Path folder, ScratchFolder scratch) {
    this.folder = folder;
    this.scratch = scratch;
  }

  /**
   * Returns the ids of the plug-ins that are in the folder now, without affecting {@link #scan}.
   */
  public Set<String> ids() {
    try {
      return stamps().keySet().stream()
          .flatMap(path -> Stream.ofNullable(read(path, "").plugin()))
          .map(PluginVersion::id)
          .collect(Collectors.toSet());
    } catch (IOException e) {
      return Set.of();
    }
  }

  public List<Item> items() {
    return List.copyOf(items.values());
  }

  /**
   * Rereads the folder, and returns whether anything has changed. With {@code debounce}, a change
   * counts only when two scans in a row find it, so that a file is not read while it is being
   * copied or replaced.
   */
  public boolean scan(boolean debounce) throws IOException {
    Map<Path, String> stamps = stamps();
    Map<Path, String> earlier = debounce ? lastStamps : stamps;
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

  /** Adds a plug-in atomically, under a name that is not in use. */
  public Path put(PluginVersion plugin) throws IOException {
    Path work = Files.createTempDirectory(Files.createDirectories(folder), ".new");
    try {
      for (BundleJar jar : plugin.jars()) {
        Path copy = Files.copy(jar.copy(), work.resolve(jar.id() + "_" + jar.version() + ".jar"));
        try (FileChannel channel = FileChannel.open(copy, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
      }
      String name = plugin.id() + "_" + plugin.version();
      if (!plugin.isFeature()) {
        return Files.move(work.resolve(name + ".jar"), freePlace(name, ".jar"));
      }
      new DataFolder(work).write(FEATURE, describe(plugin));
      return Files.move(work, freePlace(name, ""));
    } catch (StorageException e) {
      throw new IOException(e.getMessage(), e);
    } finally {
      ScratchFolder.discard(work);
    }
  }

  /** Removes a file or folder atomically, by first renaming it to a hidden name. */
  public void remove(Path path) throws IOException {
    Path hidden = folder.resolve(".old" + UUID.randomUUID());
    Files.move(path, hidden);
    ScratchFolder.discard(hidden);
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
        stamps.put(
            path, visibleIn(path).stream().map(PluginFolder::stamp).collect(Collectors.joining()));
      } else if (isJar(path)) {
        stamps.put(path, stamp(path));
      }
    }
    return stamps;
  }

  private Item read(Path path, String stamp) {
    try {
      PluginVersion plugin =
          Files.isDirectory(path) ? readFeature(path) : PluginVersion.of(readJar(path));
      return new Item(path, stamp, plugin, "");
    } catch (PluginException | StorageException e) {
      return new Item(path, stamp, null, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return new Item(path, stamp, null, path + " cannot be read (" + e + ").");
    }
  }

  private BundleJar readJar(Path file) throws PluginException {
    return BundleJar.read(file, folder.relativize(file).toString(), scratch);
  }

  private PluginVersion readFeature(Path path)
      throws PluginException, StorageException, IOException {
    List<BundleJar> jars = new ArrayList<>();
    for (Path file : visibleIn(path)) {
      if (isJar(file)) {
        jars.add(readJar(file));
      }
    }
    var feature = new DataFolder(path);
    JsonObject json = feature.read(FEATURE).orElseGet(JsonObject::new);
    UnaryOperator<String> text =
        key -> json.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
    if (!BundleJar.isId(text.apply("id"))) {
      throw feature.damaged(FEATURE, "it has no id");
    }
    try {
      return new PluginVersion(
          text.apply("id"),
          Version.parseVersion(text.apply("featureVersion")),
          text.apply("name"),
          text.apply("vendor"),
          text.apply("kind"),
          text.apply("summary"),
          jars,
          true);
    } catch (IllegalArgumentException e) {
      throw feature.damaged(FEATURE, "its featureVersion is not like 1.2.3");
    }
  }

  private static JsonObject describe(PluginVersion feature) {
    var json = new JsonObject();
    json.addProperty("id", feature.id());
    json.addProperty("featureVersion", feature.version().toString());
    json.addProperty("name", feature.name());
    json.addProperty("vendor", feature.vendor());
    json.addProperty("kind", feature.category());
    json.addProperty("summary", feature.summary());
    return json;
  }

  /**
   * Skips hidden files, which are unfinished installs or the metadata that macOS puts beside a
   * copied file.
   */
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
