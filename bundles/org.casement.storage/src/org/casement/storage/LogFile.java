package org.casement.storage;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.logging.ErrorManager;
import java.util.logging.FileHandler;
import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;

/**
 * One process's rotating log, in the data folder's {@code logs}. Thread-safe.
 *
 * <p>Several processes may share a data folder, so each locks the first free letter and appends to
 * that letter's files: {@code casement-a.0.log} is the newest, and {@code casement-a.2.log} the
 * oldest. {@link FileHandler} could choose a free name itself, but does not reveal its choice.
 */
public final class LogFile {
  private static final String LETTERS = "abcdefgh";
  private static final int FILES_PER_LETTER = 3;
  private static final long MAX_FILE_BYTES = 1 << 20;

  private static volatile @Nullable Path current;

  private final Path path;
  private final FileChannel lock;
  private final FileHandler handler;

  private LogFile(Path stem, FileChannel lock, long maxBytes) throws IOException {
    this.path = Path.of(stem + ".0.log");
    this.lock = lock;
    String pattern = stem.toString().replace("%", "%%") + ".%g.log";
    handler = new FileHandler(pattern, maxBytes, FILES_PER_LETTER, true);
    handler.setEncoding("UTF-8");
    handler.setFormatter(new LogFormat());
    // The default would report a full disk on standard error, which scripts read.
    handler.setErrorManager(
        new ErrorManager() {
          @Override
          public synchronized void error(String message, Exception cause, int code) {}
        });
  }

  /** The file that this process writes to, or empty if it could not open one. */
  public static Optional<Path> current() {
    return Optional.ofNullable(current);
  }

  static Optional<LogFile> open(DataFolder data) {
    return open(data, MAX_FILE_BYTES);
  }

  /** Returns empty if the folder cannot be written to or made private, or no letter is free. */
  static Optional<LogFile> open(DataFolder data, long maxBytes) {
    Path folder = data.path().toAbsolutePath().resolve("logs");
    try {
      Files.createDirectories(folder);
      // On Windows, the folder inherits the rights of the user's profile.
      var posix = Files.getFileAttributeView(folder, PosixFileAttributeView.class);
      if (posix != null) {
        posix.setPermissions(PosixFilePermissions.fromString("rwx------"));
      }
    } catch (IOException e) {
      return Optional.empty();
    }
    for (int i = 0; i < LETTERS.length(); i++) {
      LogFile file = tryOpen(folder.resolve("casement-" + LETTERS.charAt(i)), maxBytes);
      if (file != null) {
        current = file.path;
        return Optional.of(file);
      }
    }
    return Optional.empty();
  }

  Path path() {
    return path;
  }

  /** Writes and flushes the record. A record that cannot be written is dropped. */
  void write(LogRecord record) {
    handler.publish(record);
  }

  /** Frees the letter for another process, as the end of this process also does. */
  void close() throws IOException {
    handler.close();
    lock.close();
  }

  private static @Nullable LogFile tryOpen(Path stem, long maxBytes) {
    LogFile file = null;
    try {
      FileChannel lock = FileChannel.open(Path.of(stem + ".lock"), CREATE, WRITE);
      try {
        file = lock.tryLock() == null ? null : new LogFile(stem, lock, maxBytes);
        return file;
      } finally {
        if (file == null) {
          lock.close();
        }
      }
    } catch (IOException | OverlappingFileLockException e) {
      return null;
    }
  }
}
