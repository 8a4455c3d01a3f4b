package org.casement.plugins;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * This process's own copies of what it runs. A jar that is overwritten under a running class loader
 * corrupts it, and Windows would not let the user delete it.
 */
final class Scratch implements AutoCloseable {
  private final Path everyones;
  private final Path own;
  private boolean made;

  Scratch(Path everyones) {
    this.everyones = everyones;
    own = everyones.resolve(Long.toString(ProcessHandle.current().pid()));
  }

  /** Equal files share one copy, whose name is its SHA-256. */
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

  Path newFolder() throws IOException {
    return Files.createTempDirectory(folder(), "work");
  }

  @Override
  public void close() {
    discard(own);
  }

  /** What cannot be deleted now is swept up by a later process. */
  static void discard(Path tree) {
    try (Stream<Path> files = Files.walk(tree)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      LoggerFactory.getLogger(Scratch.class).debug("{} is not deleted", tree, e);
    }
  }

  private synchronized Path folder() throws IOException {
    if (!made) {
      Files.createDirectories(own);
      try (Stream<Path> folders = Files.list(everyones)) {
        folders.filter(Scratch::isOrphan).forEach(Scratch::discard);
      }
      made = true;
    }
    return own;
  }

  private static boolean isOrphan(Path folder) {
    String name = folder.getFileName().toString();
    return name.matches("\\d{1,18}") && ProcessHandle.of(Long.parseLong(name)).isEmpty();
  }
}
