package org.casement.picture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.transport.Connection;
import org.jspecify.annotations.Nullable;

/** Writes one update's records to a connection, in messages that it can carry. */
final class UpdateWriter {
  private static final int MESSAGE = Connection.LARGEST_MESSAGE;
  private static final int WORTH_SENDING_EARLY = 8 * 1024;

  private final Connection connection;
  private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();
  private int written;

  UpdateWriter(Connection connection) {
    this.connection = connection;
  }

  void size(Frame picture, boolean exact) {
    ByteBuffer out = Wire.putShorts(Wire.record(Wire.SIZE, 5), picture.width(), picture.height());
    write(out.put((byte) (exact ? 1 : 0)).array());
  }

  void move(Move move) {
    ByteBuffer out = Wire.putRect(Wire.record(Wire.MOVE, 12), move.target());
    write(Wire.putShorts(out, move.dx(), move.dy()).array());
  }

  void patches(Scene scene, Region region, Rect video) {
    for (Patch patch : Patch.covering(region, scene.picture().bounds(), video)) {
      if (waiting.size() >= WORTH_SENDING_EARLY) {
        flush();
      }
      write(scene.encode(patch));
    }
  }

  void video(VideoRun run) {
    var layout = run.layout();
    ByteBuffer out = Wire.putRect(Wire.record(Wire.VIDEO, 26), run.visible());
    Wire.putRect(out.putInt(run.number()), layout.area());
    write(Wire.putShorts(out, layout.width(), layout.height(), layout.frameHeight()).array());
  }

  void cursor(@Nullable Cursor cursor) {
    write(
        cursor == null
            ? Wire.record(Wire.CURSOR, 0).array()
            : Wire.putShorts(Wire.record(Wire.CURSOR, 4), cursor.x(), cursor.y()).array());
  }

  void cursorShape(Cursor.Shape shape) {
    int pixels = shape.width() * shape.height();
    ByteBuffer out = Wire.record(Wire.CURSOR_SHAPE, 8 + pixels * 4);
    Wire.putShorts(out, shape.width(), shape.height(), shape.hotX(), shape.hotY());
    for (int i = 0; i < pixels; i++) {
      out.putInt(Integer.rotateLeft(shape.argb()[i], 8));
    }
    write(out.array());
  }

  /** Ends the update, and returns its length. */
  int commit(int serial) {
    write(Wire.record(Wire.COMMIT, 4).putInt(serial).array());
    flush();
    return written;
  }

  private void write(byte[] record) {
    written += record.length;
    for (int at = 0; at < record.length; ) {
      if (waiting.size() == MESSAGE) {
        flush();
      }
      int count = Math.min(record.length - at, MESSAGE - waiting.size());
      waiting.write(record, at, count);
      at += count;
    }
  }

  private void flush() {
    connection.send(waiting.toByteArray());
    waiting.reset();
  }
}
