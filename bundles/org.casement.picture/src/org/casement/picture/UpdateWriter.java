package org.casement.picture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.change.Move;
import org.casement.picture.change.Region;
import org.casement.picture.codec.Patch;
import org.casement.picture.codec.WireFormat;
import org.casement.picture.video.VideoRun;
import org.casement.transport.Connection;

/** Writes one update's records to a connection, split into messages of a size that it can carry. */
final class UpdateWriter {
  private static final int EARLY_FLUSH_BYTES = 8 * 1024;
  private static final int HISTORY_FLUSH_BYTES = 2 * 1024;

  /** A tunnel's window counts parts of this size, however little each one holds. */
  private static final int TUNNEL_PART_BYTES = 8 * 1024;

  private final Connection connection;
  private final boolean isTunnel;
  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
  private int written;

  UpdateWriter(Connection connection) {
    this.connection = connection;
    isTunnel = !connection.carriesVideo();
  }

  void size(Frame picture, boolean exact) {
    ByteBuffer out =
        WireFormat.putShorts(
            WireFormat.record(WireFormat.SIZE, 5), picture.width(), picture.height());
    write(out.put((byte) (exact ? 1 : 0)).array());
  }

  void move(Move move) {
    ByteBuffer out = WireFormat.putRect(WireFormat.record(WireFormat.MOVE, 12), move.target());
    write(WireFormat.putShorts(out, move.dx(), move.dy()).array());
  }

  void patches(SharedPicture shared, Region region, Rect video) {
    for (Patch patch : Patch.covering(region, shared.picture().bounds(), video)) {
      if (buffer.size() >= EARLY_FLUSH_BYTES) {
        flush();
      }
      write(shared.encode(patch));
    }
  }

  /** Writes a record that was slow to make, so that it travels while the next is being made. */
  void pixels(byte[] record) {
    write(record);
    if (!isTunnel && buffer.size() >= HISTORY_FLUSH_BYTES) {
      flush();
    }
  }

  void video(VideoRun run) {
    var layout = run.layout();
    ByteBuffer out = WireFormat.putRect(WireFormat.record(WireFormat.VIDEO, 26), run.visible());
    WireFormat.putRect(out.putInt(run.number()), layout.area());
    write(WireFormat.putShorts(out, layout.width(), layout.height(), layout.frameHeight()).array());
  }

  void cursorShape(Cursor.Shape shape) {
    int pixels = shape.width() * shape.height();
    ByteBuffer out = WireFormat.record(WireFormat.CURSOR_SHAPE, 8 + pixels * 4);
    WireFormat.putShorts(out, shape.width(), shape.height(), shape.hotX(), shape.hotY());
    for (int i = 0; i < pixels; i++) {
      out.putInt(Integer.rotateLeft(shape.argb()[i], 8));
    }
    write(out.array());
  }

  boolean isEmpty() {
    return written == 0;
  }

  /** Ends the update, and returns its length in bytes. */
  int commit(int serial) {
    write(WireFormat.record(WireFormat.COMMIT, 4).putInt(serial).array());
    flush();
    return written;
  }

  void write(byte[] record) {
    int maxBytes = isTunnel ? TUNNEL_PART_BYTES : Connection.LARGEST_MESSAGE;
    written += record.length;
    for (int at = 0; at < record.length; ) {
      if (buffer.size() == maxBytes) {
        flush();
      }
      int count = Math.min(record.length - at, maxBytes - buffer.size());
      buffer.write(record, at, count);
      at += count;
    }
  }

  private void flush() {
    connection.send(buffer.toByteArray());
    buffer.reset();
  }
}
