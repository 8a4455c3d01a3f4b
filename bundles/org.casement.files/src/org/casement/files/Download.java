package org.casement.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.casement.room.api.StreamException;
import org.jspecify.annotations.Nullable;

/** Receives one file into a folder. After an outage, it asks for the rest. */
final class Download {
  /** How it has ended. */
  sealed interface Outcome {}

  record Saved(Path path, String sha256) implements Outcome {}

  /** {@code reason} is one of this class's constants, or a stream's code. */
  record Failed(String reason, String detail) implements Outcome {}

  static final String DISK_FULL = "diskFull";
  static final String NOT_WRITABLE = "notWritable";
  static final String DAMAGED = "damaged";

  /** A sender may give any code, and must not be able to blame this computer's disk or user. */
  private static final Set<String> SENDERS_REASONS =
      Set.of(
          StreamException.WITHDRAWN,
          StreamException.LEFT,
          StreamException.NO_ROUTE,
          SourceFile.CHANGED);

  private static final int BUFFER_BYTES = 256 * 1024;

  private final FileInfo info;
  private final Path folder;
  private final Function<String, InputStream> streams;
  private final MessageDigest digest = Sha256.start();
  private final CountDownLatch cancelled = new CountDownLatch(1);
  private volatile @Nullable InputStream input;
  private volatile @Nullable PartialFile partial;
  private volatile long received;
  private volatile boolean interrupted;

  /** {@code streams} opens a stream of the offer, with this argument. */
  Download(FileInfo info, Path folder, Function<String, InputStream> streams) {
    this.info = info;
    this.folder = folder;
    this.streams = streams;
  }

  long received() {
    return received;
  }

  /** Whether nothing has arrived since the last outage. */
  boolean isInterrupted() {
    return interrupted;
  }

  /** Blocks until the file is saved, or nothing of it is left. */
  Outcome run() {
    try {
      Files.createDirectories(folder);
      if (!hasRoomFor(info.size())) {
        return new Failed(DISK_FULL, folder.toString());
      }
      try (var file = new PartialFile(folder, info.name())) {
        partial = file;
        return receive(file);
      }
    } catch (IOException e) {
      return failure(e);
    }
  }

  /** Any thread may call it. The partial file is gone when it returns, as the process may end. */
  void cancel() {
    cancelled.countDown();
    InputStream stream = input;
    PartialFile file = partial;
    if (file != null) {
      file.close();
    }
    if (stream != null) {
      try {
        stream.close();
      } catch (IOException e) {
        throw new IllegalStateException("Closing a stream does not fail.", e);
      }
    }
  }

  /** Judges a failure while the partial file still takes up its space. */
  private Outcome receive(PartialFile file) {
    try {
      byte[] expected = fetch(file);
      byte[] actual = digest.digest();
      return received == info.size() && MessageDigest.isEqual(expected, actual)
          ? new Saved(file.keep(), HexFormat.of().formatHex(actual))
          : new Failed(DAMAGED, "");
    } catch (IOException e) {
      return failure(e);
    }
  }

  /** Returns the hash that follows the bytes. */
  private byte[] fetch(PartialFile file) throws IOException {
    while (true) {
      try (InputStream stream = streams.apply(Long.toString(received))) {
        input = stream;
        pause(0);
        copy(stream, file);
        // One byte more finds the end, or shows that the stream is too long.
        return stream.readNBytes(Sha256.BYTES + 1);
      } catch (StreamException e) {
        // A route that has worked may come back.
        boolean isOutage =
            e.code().equals(StreamException.INTERRUPTED)
                || (e.code().equals(StreamException.NO_ROUTE) && received > 0);
        if (isOutage) {
          interrupted = true;
        } else if (!e.code().equals(StreamException.BUSY)) {
          throw e;
        }
        pause(e.code().equals(StreamException.INTERRUPTED) ? 0 : 1_000);
      }
    }
  }

  private void copy(InputStream stream, PartialFile file) throws IOException {
    // Most downloads that wait for their turn are of small files.
    byte[] buffer = new byte[(int) Math.min(BUFFER_BYTES, info.size())];
    for (long at = received; at < info.size(); ) {
      int count = stream.read(buffer, 0, (int) Math.min(buffer.length, info.size() - at));
      if (count < 0) {
        return;
      }
      file.append(buffer, count);
      digest.update(buffer, 0, count);
      at += count;
      received = at;
      interrupted = false;
    }
  }

  /** Waits for this long, and throws if the download is cancelled. */
  private void pause(long millis) throws IOException {
    try {
      if (cancelled.await(millis, TimeUnit.MILLISECONDS)) {
        throw new StreamException(StreamException.CANCELLED);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StreamException(StreamException.CANCELLED);
    }
  }

  private Failed failure(IOException cause) {
    if (cancelled.getCount() == 0) {
      return new Failed(StreamException.CANCELLED, "");
    }
    if (cause instanceof StreamException stream) {
      return new Failed(SENDERS_REASONS.contains(stream.code()) ? stream.code() : DAMAGED, "");
    }
    // The system's message is in its own language, so ask the disk.
    return hasRoomFor(BUFFER_BYTES)
        ? new Failed(NOT_WRITABLE, folder + ": " + describe(cause))
        : new Failed(DISK_FULL, folder.toString());
  }

  /** Some network drives do not tell, and then get the benefit of the doubt. */
  private boolean hasRoomFor(long bytes) {
    return folder.toFile().getTotalSpace() == 0 || folder.toFile().getUsableSpace() >= bytes;
  }

  private static String describe(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "Permission denied";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "Not a directory";
    }
    String reason =
        cause instanceof FileSystemException file ? file.getReason() : cause.getMessage();
    return Objects.requireNonNullElse(reason, cause.getClass().getSimpleName());
  }
}
