package org.casement.room.protocol;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.IntSupplier;

/**
 * Queues messages until a secure channel has room for them, and sends them in batches. A tunnel's
 * urgent packets overtake the rest, and have room of their own in the channel.
 */
public final class SendQueue {
  private static final int MAX_MESSAGE_BYTES = 50_000;
  private static final int MAX_IN_FLIGHT = 16;
  private static final int MAX_URGENT_IN_FLIGHT = 64;
  private static final int MAX_QUEUED_BYTES = 4 << 20;

  private final Deque<byte[]> waiting = new ArrayDeque<>();
  private final Deque<byte[]> urgent = new ArrayDeque<>();

  /** For each message in flight, from the oldest on, whether it is urgent. */
  private final Deque<Boolean> sent = new ArrayDeque<>();

  private int urgentInFlight;
  private int bytes;

  /** A message that is too long for the channel is dropped. */
  public void add(Message message) {
    byte[] encoded = MessageCodec.encode(message);
    if (encoded.length <= MAX_MESSAGE_BYTES) {
      (TunnelPackets.isUrgent(message) ? urgent : waiting).add(encoded);
      bytes += encoded.length;
    }
  }

  public void clear() {
    waiting.clear();
    urgent.clear();
    bytes = 0;
  }

  /** Whether the receiver is so far behind that it must be disconnected. */
  public boolean isOverflowing() {
    return bytes > MAX_QUEUED_BYTES;
  }

  /** Sends what fits. {@code inFlight} counts the channel's unacknowledged messages. */
  public void flush(IntSupplier inFlight, Consumer<byte[]> channel) {
    while (sent.size() > inFlight.getAsInt()) {
      urgentInFlight -= sent.remove() ? 1 : 0;
    }
    for (; !urgent.isEmpty() && urgentInFlight < MAX_URGENT_IN_FLIGHT; urgentInFlight++) {
      sent.add(true);
      channel.accept(take(urgent));
    }
    while (!waiting.isEmpty() && inFlight.getAsInt() - urgentInFlight < MAX_IN_FLIGHT) {
      sent.add(false);
      channel.accept(MessageCodec.isPacket(waiting.element()) ? take(waiting) : takeBatch());
    }
  }

  private byte[] takeBatch() {
    var batch = new ByteArrayOutputStream();
    while (!waiting.isEmpty()
        && !MessageCodec.isPacket(waiting.element())
        && batch.size() + waiting.element().length <= MAX_MESSAGE_BYTES) {
      batch.write(batch.size() == 0 ? '[' : ',');
      batch.writeBytes(take(waiting));
    }
    batch.write(']');
    return batch.toByteArray();
  }

  private byte[] take(Deque<byte[]> queue) {
    bytes -= queue.element().length;
    return queue.remove();
  }
}
