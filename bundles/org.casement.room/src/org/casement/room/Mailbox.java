package org.casement.room;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.IntSupplier;

/** Messages that wait for room in a secure channel. What has gathered goes as one array. */
final class Mailbox {
  static final int LARGEST_MESSAGE = 50_000;
  private static final int MOST_UNDER_WAY = 16;
  private static final int MOST_BYTES = 4 << 20;

  private final Deque<byte[]> waiting = new ArrayDeque<>();
  private int bytes;

  void add(Message message) {
    byte[] encoded = message.bytes();
    if (encoded.length <= LARGEST_MESSAGE) {
      waiting.add(encoded);
      bytes += encoded.length;
    }
  }

  void clear() {
    waiting.clear();
    bytes = 0;
  }

  /** The reader is so far behind that it must be given up. */
  boolean isOverflowing() {
    return bytes > MOST_BYTES;
  }

  /** {@code underWay} counts what the channel has sent and not seen acknowledged. */
  void flush(IntSupplier underWay, Consumer<byte[]> channel) {
    while (!waiting.isEmpty() && underWay.getAsInt() < MOST_UNDER_WAY) {
      channel.accept(Message.isPacket(waiting.element()) ? take() : takeBatch());
    }
  }

  private byte[] takeBatch() {
    var batch = new ByteArrayOutputStream();
    while (!waiting.isEmpty()
        && !Message.isPacket(waiting.element())
        && batch.size() + waiting.element().length <= LARGEST_MESSAGE) {
      batch.write(batch.size() == 0 ? '[' : ',');
      batch.writeBytes(take());
    }
    batch.write(']');
    return batch.toByteArray();
  }

  private byte[] take() {
    bytes -= waiting.element().length;
    return waiting.remove();
  }
}
