package org.casement.picture;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.casement.capture.Cursor;
import org.casement.picture.codec.WireFormat;
import org.casement.transport.Connection;
import org.jspecify.annotations.Nullable;

/**
 * Sends the cursor to one subscriber: in updates, and as probes that overtake a long update.
 * Positions are numbered, so that the viewer can tell which is the newest.
 */
final class CursorWriter {
  private @Nullable Cursor sent;
  private @Nullable Cursor probed;
  private Cursor.@Nullable Shape sentShape;
  private boolean overtaken;
  private int number;

  /** Returns whether the next update must carry the cursor. A probe may have been lost. */
  boolean isDue(@Nullable Cursor cursor) {
    return overtaken || !Objects.equals(cursor, sent);
  }

  /** {@code numbered} says whether the viewer understands numbers. */
  void write(UpdateWriter update, @Nullable Cursor cursor, boolean numbered) {
    if (cursor != null && !cursor.shape().equals(sentShape)) {
      sentShape = cursor.shape();
      update.cursorShape(cursor.shape());
    }
    if (isDue(cursor)) {
      sent = cursor;
      overtaken = false;
      ByteBuffer out = WireFormat.record(WireFormat.CURSOR, cursor == null ? 0 : numbered ? 8 : 4);
      if (cursor != null) {
        WireFormat.putShorts(out, cursor.x(), cursor.y());
      }
      update.write((out.hasRemaining() ? out.putInt(++number) : out).array());
    }
  }

  /** Sends the position as a probe, unless the last probe had it. */
  void probe(Connection connection, @Nullable Cursor cursor) {
    if (cursor != null && !cursor.equals(probed)) {
      probed = cursor;
      overtaken |= !cursor.equals(sent);
      ByteBuffer out = ByteBuffer.allocate(9).put(WireFormat.CURSOR_PROBE);
      connection.probe(WireFormat.putShorts(out, cursor.x(), cursor.y()).putInt(++number).array());
    }
  }
}
