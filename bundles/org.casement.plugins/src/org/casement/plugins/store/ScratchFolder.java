package org.casement.plugins.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds this process's private copies of plug-in jars, and its temporary files. Plug-ins run from
 * copies because overwriting a jar corrupts a running class loader, and Windows does not let the
 * user delete a jar that is in use.
 */
public final class ScratchFolder implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ScratchFolder.class);
  private final Path parent;
  private final Path own;
  private boolean created;

  public ScratchFolder(Path parent) {
    this.parent = parent;
    own = parent.resolve(Long.toString(ProcessHandle.current().pid()));
  }

  /**
   * Copies a file in, and returns the copy. The copy is named after its SHA-256, so identical files
   * share one.
   */
  Path keep(Path file) throws IOException {
    Path incoming = Files.createTempFile(folder(), "incoming", "");
    try (var in =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
      Files.copy(in, incoming, StandardCopyOption.REPLACE_EXISTING);
      Path copy = own.resolve(HexFormat.of().formatHex(in.getMessageDigest().digest()) + ".jar");
      return Files.exists(copy) ? copy : Files.move(incoming, copy);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    } finally {
      Files.deleteIfExists(incoming);
    }
  }

  public Path newFolder() throws IOException {
    return Files.createTempDirectory(folder(), "work");
  }

  @Override
  public void close() {
    discard(own);
  }

  /**
   * Deletes a file or folder as far as it can. A later process deletes what is left in a scratch
   * folder.
   */
  public static void discard(Path tree) {
    if (Files.notExists(tree, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (Stream<Path> files = Files.walk(tree)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      LOG.debug("{} is not deleted", tree, e);
    }
  }

  private synchronized Path folder() throws IOException {
    if (!created) {
      Files.createDirectories(own);
      try (Stream<Path> folders = Files.list(parent)) {
        folders.filter(ScratchFolder::isOrphan).forEach(ScratchFolder::discard);
      }
      created = true;
    }
    return own;
  }

  private static boolean isOrphan(Path folder) {
    String name = folder.getFileName().toString();
    return name.matches("\\d{1,18}") && ProcessHandle.of(Long.parseLong(name)).isEmpty();
  }
}
