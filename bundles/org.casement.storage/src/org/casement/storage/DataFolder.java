package org.casement.storage;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The folder given by {@code --data}. It holds versioned JSON files that only their owner can read.
 */
public record DataFolder(Path path) {
  /**
   * Turns a file's JSON into a value. For content that it cannot use, it throws {@link #damaged}.
   */
  public interface Parser<T> {
    T parse(JsonObject json) throws StorageException;
  }

  private static final int FORMAT_VERSION = 1;

  /** The folder that the start script chose. */
  public static DataFolder ofThisProcess() {
    return new DataFolder(Path.of(System.getProperty("casement.data", ".")));
  }

  /**
   * Reads and parses a file. A damaged file is {@linkplain #setAside set aside} and counts as
   * absent.
   */
  public <T> Optional<T> load(String name, Parser<T> parser) throws StorageException {
    try {
      Optional<JsonObject> json = read(name);
      return json.isEmpty() ? Optional.empty() : Optional.of(parser.parse(json.get()));
    } catch (StorageException e) {
      setAside(name, e.damage().orElseThrow(() -> e));
      return Optional.empty();
    }
  }

  /** The file's object without its version, or empty if there is no such file. */
  public Optional<JsonObject> read(String name) throws StorageException {
    Optional<String> text = readText(name);
    return text.isEmpty() ? Optional.empty() : Optional.of(parse(name, text.get(), key -> {}));
  }

  Optional<String> readText(String name) throws StorageException {
    Path file = path.resolve(name);
    try {
      return Optional.of(JsonText.decode(Files.readAllBytes(file)));
    } catch (NoSuchFileException e) {
      // A broken link may point to a drive that is not mounted yet, so it does not count as absent.
      if (Files.isSymbolicLink(file)) {
        throw new StorageException(file + " is a link that leads nowhere; fix or delete it.", e);
      }
      return Optional.empty();
    } catch (IOException e) {
      throw new StorageException(file + " cannot be read; check its owner and permissions.", e);
    }
  }

  /** Parses a file's text, then checks and removes its version. See {@link JsonText#parse}. */
  JsonObject parse(String name, String text, Consumer<String> repeated) throws StorageException {
    Path file = path.resolve(name);
    JsonObject object;
    try {
      object = JsonText.parse(text, repeated);
    } catch (JsonParseException e) {
      throw damaged(name, String.valueOf(e.getMessage()));
    }
    JsonElement version = object.remove("version");
    if (version != null && !version.toString().matches("\"?" + FORMAT_VERSION + "(\\.0)?\"?")) {
      throw new StorageException(
          file + " has format version " + version + "; open it with a newer Casement.");
    }
    return object;
  }

  /** Replaces the file in one step, so that a crash leaves either the old or the new content. */
  public void write(String name, JsonObject content) throws StorageException {
    var versioned = new JsonObject();
    versioned.addProperty("version", FORMAT_VERSION);
    versioned.asMap().putAll(content.asMap());
    String text =
        new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(versioned);
    writeText(name, text + "\n");
  }

  void writeText(String name, String text) throws StorageException {
    Path file = path.resolve(name);
    try {
      Files.createDirectories(path);
      // Replace the target of a symbolic link, such as one into a dotfiles folder, and keep the
      // link.
      replace(Files.exists(file) ? file.toRealPath() : file, StandardCharsets.UTF_8.encode(text));
    } catch (IOException e) {
      throw new StorageException(
          file + " cannot be written; check the folder's permissions and free space.", e);
    }
  }

  /**
   * Removes other users' access to the file, which a copy or a restored backup may have granted.
   */
  public void restrictToOwner(String name) throws StorageException {
    var view = Files.getFileAttributeView(path.resolve(name), PosixFileAttributeView.class);
    try {
      if (view != null) {
        view.setPermissions(PosixFilePermissions.fromString("rw-------"));
      }
    } catch (IOException e) {
      throw new StorageException(
          path.resolve(name) + " cannot be made private; check that you own it.", e);
    }
  }

  public StorageException damaged(String name, String why) {
    return StorageException.ofDamage(path.resolve(name), why);
  }

  /** Renames a damaged file to an unused name, and tells the user through {@link DamageReports}. */
  public void setAside(String name, String why) throws StorageException {
    Path file = path.resolve(name);
    Path place = path.resolve(name + ".damaged");
    for (int n = 2; Files.exists(place, LinkOption.NOFOLLOW_LINKS); n++) {
      place = path.resolve(name + ".damaged-" + n);
    }
    try {
      Files.move(file, place);
    } catch (NoSuchFileException e) {
      // Another process has already moved the file, and reports it.
      return;
    } catch (IOException e) {
      throw damaged(name, why);
    }
    DamageReports.add(
        "%s is damaged (%s) and has been set aside as %s; to use it again, repair it and restore its name."
            .formatted(file, why, place.getFileName()));
  }

  private static void replace(Path file, ByteBuffer bytes) throws IOException {
    // Only its owner can read a temporary file, and the move keeps those permissions.
    Path temporary = Files.createTempFile(file.getParent(), file.getFileName().toString(), ".new");
    try {
      try (FileChannel channel = FileChannel.open(temporary, WRITE)) {
        while (bytes.hasRemaining()) {
          channel.write(bytes);
        }
        channel.force(true);
      }
      Files.move(temporary, file, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
