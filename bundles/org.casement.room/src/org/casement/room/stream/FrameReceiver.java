package org.casement.room.stream;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import org.casement.room.protocol.StreamFrames;

/**
 * Puts a stream's frames back in order. It holds its acknowledgements back while much is unread,
 * which stops the sender.
 */
final class FrameReceiver {
  static final int HOLD_BACK_BYTES = 2 << 20;

  /** A sender that keeps to its window cannot exceed this. */
  static final int MAX_BUFFERED_BYTES = HOLD_BACK_BYTES + 2 * FrameSender.MAX_IN_FLIGHT_BYTES;

  private static final int MAX_HELD_BACK = MAX_BUFFERED_BYTES / FrameSender.MIN_FRAME_BYTES;

  private final TreeMap<Long, ByteBuffer> early = new TreeMap<>();
  private final Deque<ByteBuffer> ready = new ArrayDeque<>();
  private final Deque<Path> unacknowledged = new ArrayDeque<>();

  /** How many bytes have arrived without a gap. */
  private long received;

  private long length = -1;
  private int buffered;

  /** Returns false if the sender has broken the protocol. A frame of an unknown kind is skipped. */
  boolean receive(Path path, byte[] frame) {
    if (frame.length < StreamFrames.HEADER_BYTES) {
      return false;
    }
    ByteBuffer bytes = ByteBuffer.wrap(frame);
    byte kind = bytes.get();
    long position = bytes.getLong();
    if (kind == StreamFrames.END) {
      if (length >= 0 || position < 0) {
        return false;
      }
      length = position;
    } else if (kind == StreamFrames.DATA && bytes.hasRemaining() && !add(position, bytes)) {
      return false;
    }
    unacknowledged.add(path);
    acknowledge();
    return buffered <= MAX_BUFFERED_BYTES
        && unacknowledged.size() <= MAX_HELD_BACK
        && (length < 0 || received <= length);
  }

  /** Whether every byte has arrived, though some may be unread. */
  boolean isComplete() {
    return received == length;
  }

  /** Returns how many bytes it has copied, which is 0 if none are ready, or -1 at the end. */
  int read(byte[] into, int offset, int most) {
    int copied = 0;
    while (copied < most && !ready.isEmpty()) {
      ByteBuffer next = ready.element();
      int count = Math.min(most - copied, next.remaining());
      next.get(into, offset + copied, count);
      copied += count;
      if (!next.hasRemaining()) {
        buffered -= cost(ready.remove());
      }
    }
    acknowledge();
    return copied == 0 && isComplete() && ready.isEmpty() ? -1 : copied;
  }

  private boolean add(long position, ByteBuffer bytes) {
    if (position < received || early.put(position, bytes) != null) {
      return false;
    }
    buffered += cost(bytes);
    while (!early.isEmpty() && early.firstKey() <= received) {
      Map.Entry<Long, ByteBuffer> next = early.pollFirstEntry();
      if (next.getKey() < received) {
        return false;
      }
      ready.add(next.getValue());
      received += next.getValue().remaining();
    }
    return true;
  }

  private void acknowledge() {
    while (buffered <= HOLD_BACK_BYTES && !unacknowledged.isEmpty()) {
      unacknowledged.remove().send(new byte[] {StreamFrames.ACK});
    }
  }

  private static int cost(ByteBuffer frame) {
    return Math.max(FrameSender.MIN_FRAME_BYTES, frame.capacity() - StreamFrames.HEADER_BYTES);
  }
}
