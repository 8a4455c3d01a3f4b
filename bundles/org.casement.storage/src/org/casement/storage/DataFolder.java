package org.casement.storage;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/** The folder given by {@code --data}, which holds versioned JSON files for their owner alone. */
public record DataFolder(Path path) {
  private static final int FORMAT_VERSION = 1;

  /** The folder that the start script chose. */
  public static DataFolder ofThisProcess() {
    return new DataFolder(Path.of(System.getProperty("casement.data", ".")));
  }

  /** The file's object without its version, or empty if there is no such file. */
  public Optional<JsonObject> read(String name) throws StorageException {
    Path file = path.resolve(name);
    JsonElement json;
    try {
      json = JsonParser.parseString(decode(Files.readAllBytes(file)));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new StorageException(file + " cannot be read; check its owner and permissions.", e);
    } catch (JsonParseException e) {
      throw damaged(name, "it is not valid JSON");
    }
    if (!(json instanceof JsonObject object)) {
      throw damaged(name, "it holds no JSON object");
    }
    JsonElement version = object.remove("version");
    if (version != null && !version.toString().equals(Integer.toString(FORMAT_VERSION))) {
      throw new StorageException(
          file + " has format version " + version + "; open it with a newer Casement.");
    }
    return Optional.of(object);
  }

  /** Replaces the file in one step, so that a crash leaves either the old or the new content. */
  public void write(String name, JsonObject content) throws StorageException {
    var versioned = new JsonObject();
    versioned.addProperty("version", FORMAT_VERSION);
    versioned.asMap().putAll(content.asMap());
    String text =
        new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(versioned);
    try {
      replace(path.resolve(name), StandardCharsets.UTF_8.encode(text + "\n"));
    } catch (IOException e) {
      throw new StorageException(
          path.resolve(name) + " cannot be written; check the folder's permissions and free space.",
          e);
    }
  }

  /** Takes away the access of others, which a copy or a restored backup may have given. */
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
    return new StorageException(
        path.resolve(name) + " is damaged (" + why + "); mend it, or move it away to start anew.");
  }

  private void replace(Path file, ByteBuffer bytes) throws IOException {
    Files.createDirectories(path);
    // Temporary files are created for their owner alone, and keep that when moved.
    Path temporary = Files.createTempFile(path, file.getFileName().toString(), ".new");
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

  /** Windows editors save UTF-16 with a byte-order mark. Gson skips the mark of UTF-8 itself. */
  private static String decode(byte[] bytes) {
    boolean utf16 = bytes.length > 1 && (bytes[0] == (byte) 0xff || bytes[0] == (byte) 0xfe);
    return new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
  }
}
