package org.casement.picture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.casement.capture.Frame;
import org.casement.capture.Rect;

/**
 * Reads a clip that releng/bench has recorded. Each frame is the box that has changed, as four
 * little-endian ints, and then the box's pixels.
 */
final class ClipReader implements AutoCloseable {
  static final int WIDTH = 1920;
  static final int HEIGHT = 1080;
  static final int FRAMES_PER_SECOND = 30;

  final int[] pixels = new int[WIDTH * HEIGHT];
  private final ByteBuffer buffer =
      ByteBuffer.allocateDirect(pixels.length * 4).order(ByteOrder.LITTLE_ENDIAN);
  private final FileChannel file;

  ClipReader(Path path) throws IOException {
    file = FileChannel.open(path);
  }

  boolean hasNext() throws IOException {
    return file.position() < file.size();
  }

  /** The frame shares its pixels with all the others. */
  Frame next() throws IOException {
    read(16);
    var box = new Rect(buffer.getInt(), buffer.getInt(), buffer.getInt(), buffer.getInt());
    read((int) box.area() * 4);
    var rows = buffer.asIntBuffer();
    for (int y = box.y(); y < box.bottom(); y++) {
      rows.get(pixels, y * WIDTH + box.x(), box.width());
    }
    return new Frame(WIDTH, HEIGHT, pixels, box.isEmpty() ? List.of() : List.of(box));
  }

  private void read(int bytes) throws IOException {
    buffer.clear().limit(bytes);
    while (buffer.hasRemaining()) {
      if (file.read(buffer) < 0) {
        throw new IOException("The clip is cut short.");
      }
    }
    buffer.flip();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
