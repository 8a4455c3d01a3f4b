package org.casement.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The temporary folder, into which libraries unpack their native code. The start script chooses one
 * where programs may run, if it finds any.
 */
public final class NativeFolder {
  private NativeFolder() {}

  /** Says why no native library can load. Each would fail with advice that misses this cause. */
  public static Optional<String> whyUnusable() {
    return whyUnusable(Path.of(System.getProperty("java.io.tmpdir")));
  }

  static Optional<String> whyUnusable(Path folder) {
    // Windows has no such mounts, and its answer below would be about something else.
    if (!folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return Optional.empty();
    }
    String reason;
    try {
      Path probe = Files.createTempFile(folder, "probe", "");
      boolean runs = probe.toFile().setExecutable(true) && Files.isExecutable(probe);
      Files.delete(probe);
      if (runs) {
        return Optional.empty();
      }
      reason = "is on a file system that is mounted noexec";
    } catch (IOException e) {
      reason = "cannot be written to";
    }
    return Optional.of(
        ("Native libraries cannot be loaded, because %s %s; give --data or TMPDIR a folder where"
                + " programs may run.")
            .formatted(folder, reason));
  }
}
