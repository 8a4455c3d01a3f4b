package org.casement.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.casement.room.api.RefusedException;
import org.casement.room.api.StreamException;
import org.casement.room.api.StreamRequest;
import org.jspecify.annotations.Nullable;

/**
 * A file that this process offers. It sends only the file as it was at that moment, and hashes it
 * once, as the first recipient's stream goes through it.
 */
final class SourceFile {
  /** The code of a stream whose file has changed, vanished or become unreadable. */
  static final String CHANGED = "changed";

  private static final String BAD_POSITION = "badPosition";
  private static final int BUFFER_BYTES = 256 * 1024;

  final FileInfo info;
  private final Path path;
  private final BasicFileAttributes offered;
  private final MessageDigest digest = Sha256.start();
  private long hashed;
  private byte @Nullable [] hash;

  private SourceFile(Path path, BasicFileAttributes offered) {
    this.path = path;
    this.offered = offered;
    info = new FileInfo(String.valueOf(path.getFileName()), offered.size());
  }

  static SourceFile of(Path path) throws RefusedException {
    String problem;
    try {
      BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
      if (attributes.isRegularFile()) {
        FileChannel.open(path).close();
        return new SourceFile(path.toAbsolutePath(), attributes);
      }
      problem =
          attributes.isDirectory()
              ? "%s is a folder; pack it into one file, such as a zip."
              : "%s is not an ordinary file.";
    } catch (NoSuchFileException e) {
      problem = "There is no file %s.";
    } catch (IOException e) {
      problem = "%s cannot be read; check its permissions.";
    }
    throw new RefusedException("usage", problem.replace("%s", path.toString()));
  }

  /**
   * Sends the file from the position that the recipient asks for, and then its hash. Blocks, and
   * returns an empty text or the code with which the stream has ended early.
   */
  String send(StreamRequest request, LongConsumer progress) {
    long start =
        request.argument().matches(FileInfo.NUMBER) ? Long.parseLong(request.argument()) : -1;
    if (start < 0 || start > hashedBytes()) {
      request.abort(BAD_POSITION);
      return BAD_POSITION;
    }
    try {
      // Opening a pipe that has taken the file's place would hang.
      requireUnchanged();
      try (FileChannel channel = FileChannel.open(path)) {
        copy(channel, start, request.output(), progress);
      }
      request.output().write(hash());
      request.output().close();
      return "";
    } catch (StreamException e) {
      return e.code();
    } catch (IOException e) {
      request.abort(CHANGED);
      return CHANGED;
    }
  }

  private void copy(FileChannel channel, long start, OutputStream output, LongConsumer progress)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    progress.accept(start);
    for (long at = start; at < info.size(); ) {
      buffer.clear().limit((int) Math.min(BUFFER_BYTES, info.size() - at));
      int count = channel.read(buffer, at);
      if (count < 0) {
        throw new IOException("The file has shrunk.");
      }
      // After the read, so that nothing that was written since the offer is sent.
      requireUnchanged();
      addToHash(buffer.array(), at, count);
      output.write(buffer.array(), 0, count);
      at += count;
      progress.accept(at);
    }
  }

  private void requireUnchanged() throws IOException {
    BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
    if (now.size() != offered.size()
        || !now.lastModifiedTime().equals(offered.lastModifiedTime())
        || !Objects.equals(now.fileKey(), offered.fileKey())) {
      throw new IOException("The file has changed.");
    }
  }

  /** No recipient can have more than this, so no stream leaves a gap in the hash. */
  private synchronized long hashedBytes() {
    return hashed;
  }

  private synchronized void addToHash(byte[] bytes, long position, int count) {
    if (position + count > hashed) {
      int known = (int) (hashed - position);
      digest.update(bytes, known, count - known);
      hashed = position + count;
    }
  }

  private synchronized byte[] hash() {
    if (hash == null) {
      hash = digest.digest();
    }
    return hash;
  }
}
