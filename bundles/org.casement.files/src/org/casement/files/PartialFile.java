package org.casement.files;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file that is being received. It ends in {@code .part} until it is whole, and then takes a name
 * that nothing else has. Closing it before that deletes it.
 */
final class PartialFile implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PartialFile.class);

  private final String name;
  private final Path path;
  private final FileChannel channel;

  PartialFile(Path folder, String harmlessName) throws IOException {
    name = encodable(folder, harmlessName);
    path = folder.resolve(name + "." + UUID.randomUUID().toString().substring(0, 8) + ".part");
    // This follows no link, and fails if anything has the name.
    channel = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  void append(byte[] bytes, int length) throws IOException {
    for (ByteBuffer rest = ByteBuffer.wrap(bytes, 0, length); rest.hasRemaining(); ) {
      channel.write(rest);
    }
  }

  /** Gives the file its name, and returns where it is. */
  Path keep() throws IOException {
    // Some file systems tell only now that they are full.
    channel.force(false);
    channel.close();
    markAsDownloaded();
    for (int number = 0; ; number++) {
      Path target = path.resolveSibling(FileNames.numbered(name, number));
      if (claim(target)) {
        return target;
      }
    }
  }

  /** Any thread may call it. */
  @Override
  public void close() {
    try {
      channel.close();
      Files.deleteIfExists(path);
    } catch (IOException e) {
      LOG.warn("A partial file could not be deleted ({})", e.getClass().getSimpleName());
    }
  }

  /** A rename would replace what has appeared since the last look. Making a link never does. */
  private boolean claim(Path target) throws IOException {
    try {
      Files.createLink(target, path);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    } catch (IOException | UnsupportedOperationException e) {
      return claimWithoutLinks(target);
    }
  }

  /** For file systems such as FAT. It replaces only the empty file that it has just made. */
  private boolean claimWithoutLinks(Path target) throws IOException {
    try {
      Files.createFile(target);
    } catch (FileAlreadyExistsException e) {
      return false;
    }
    try {
      Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (IOException e) {
      Files.deleteIfExists(target);
      throw e;
    }
  }

  /** Windows then warns before it runs the file, as it does for a browser's downloads. */
  private void markAsDownloaded() {
    var streams = Files.getFileAttributeView(path, UserDefinedFileAttributeView.class);
    if (streams != null && System.getProperty("os.name").startsWith("Windows")) {
      try {
        streams.write("Zone.Identifier", US_ASCII.encode("[ZoneTransfer]\r\nZoneId=3\r\n"));
      } catch (IOException e) {
        LOG.debug("The file system takes no mark for a download");
      }
    }
  }

  /** In a locale such as C, Java can name files only in ASCII. */
  private static String encodable(Path folder, String name) {
    try {
      return folder.resolve(name).getFileName().toString();
    } catch (InvalidPathException e) {
      return name.replaceAll("[^ -~]", "_");
    }
  }
}
