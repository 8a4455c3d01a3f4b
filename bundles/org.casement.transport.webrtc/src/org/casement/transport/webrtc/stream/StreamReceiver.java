package org.casement.transport.webrtc.stream;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.casement.transport.Connection;
import org.casement.transport.webrtc.stream.Packet.Parity;
import org.casement.transport.webrtc.stream.Packet.Segment;

/**
 * The subscriber's end of the stream. It has no timers: it acknowledges when it is asked to, and
 * when a packet that it has reported missing fills a gap. The viewer's stream-receiver.ts does the
 * same.
 */
public final class StreamReceiver {
  private final Consumer<byte[]> onMessage;
  private final int[] recentNumbers = new int[Ack.BITS];

  /** Delivered segments stay for as long as a parity packet may need them. */
  private final Map<Integer, byte[]> segments = new HashMap<>();

  private final Map<Integer, Parity> parities = new HashMap<>();
  private final ByteBuffer length = ByteBuffer.allocate(4);
  private ByteBuffer unfinished = length;
  private int highest = -1;
  private int reportedHighest = -1;
  private int delivered;
  private long earlierMessages;

  public StreamReceiver(Consumer<byte[]> onMessage) {
    this.onMessage = onMessage;
    Arrays.fill(recentNumbers, -1);
  }

  /** Counts a message of data channel 0. The stream is held back until all of those have come. */
  public void countEarlierMessage() {
    earlierMessages++;
    takeInOrder().forEach(this::assemble);
  }

  /**
   * Takes a packet, and may give {@code reply} an acknowledgement.
   *
   * @throws IllegalArgumentException if the stream itself is malformed
   */
  public void receive(byte[] bytes, Consumer<byte[]> reply) {
    Packet.read(bytes).ifPresent(packet -> receive(packet, reply));
  }

  private void receive(Packet packet, Consumer<byte[]> reply) {
    highest = Math.max(highest, packet.number());
    if (highest - packet.number() < Ack.BITS) {
      recentNumbers[packet.number() % Ack.BITS] = packet.number();
    }
    if (packet.content() instanceof Segment segment && isExpected(segment.index())) {
      segments.putIfAbsent(segment.index(), segment.bytes());
      for (int back = 0; back < Packet.MAX_GROUP; back++) {
        repair(segment.index() - back);
      }
    } else if (packet.content() instanceof Parity parity
        && parity.first() >= 0
        && isExpected(parity.first() + parity.count() - 1)) {
      parities.put(parity.first(), parity);
      repair(parity.first());
    }
    List<byte[]> ready = takeInOrder();
    if (packet.wantsAck() || (packet.number() < reportedHighest && !ready.isEmpty())) {
      reportedHighest = highest;
      reply.accept(ack().toBytes());
    }
    ready.forEach(this::assemble);
  }

  private boolean isExpected(int index) {
    return index >= delivered && index - delivered < Packet.WINDOW_SEGMENTS;
  }

  /** Rebuilds a segment of the group that starts at {@code first}, if it alone is missing. */
  private void repair(int first) {
    Parity parity = parities.get(first);
    if (parity == null) {
      return;
    }
    List<Integer> missing = new ArrayList<>();
    byte[] bytes = Arrays.copyOf(parity.bytes(), Packet.MAX_SEGMENT_BYTES);
    int size = parity.lengths();
    for (int i = 0; i < parity.count(); i++) {
      byte[] segment = segments.get(first + i);
      if (segment == null) {
        missing.add(first + i);
      } else {
        size ^= segment.length;
        ParityEncoder.xor(bytes, segment);
      }
    }
    if (missing.size() <= 1) {
      parities.remove(first);
    }
    if (missing.size() == 1 && size >= 1 && size <= parity.bytes().length) {
      segments.put(missing.get(0), Arrays.copyOf(bytes, size));
    }
  }

  private List<byte[]> takeInOrder() {
    List<byte[]> ready = new ArrayList<>();
    for (byte[] next = segments.get(delivered); next != null; next = segments.get(delivered)) {
      if (delivered > 0) {
        ready.add(next);
      } else if (next.length != 4) {
        throw new IllegalArgumentException("The stream does not start with a count.");
      } else if (Integer.toUnsignedLong(ByteBuffer.wrap(next).getInt()) > earlierMessages) {
        break;
      }
      segments.remove(delivered - Packet.MAX_GROUP);
      parities.remove(delivered - Packet.MAX_GROUP);
      delivered++;
    }
    return ready;
  }

  private Ack ack() {
    var received = new BitSet();
    for (int back = 0; back < Ack.BITS && back <= highest; back++) {
      received.set(back, recentNumbers[(highest - back) % Ack.BITS] == highest - back);
    }
    return new Ack(delivered, highest, received);
  }

  private void assemble(byte[] segment) {
    for (int at = 0; at < segment.length; ) {
      int count = Math.min(unfinished.remaining(), segment.length - at);
      unfinished.put(segment, at, count);
      at += count;
      if (!length.hasRemaining()) {
        int size = length.getInt(0);
        if (size < 0 || size > Connection.LARGEST_MESSAGE) {
          throw new IllegalArgumentException("A message in the stream is too long.");
        }
        length.clear();
        unfinished = ByteBuffer.allocate(size);
      }
      if (!unfinished.hasRemaining()) {
        byte[] message = unfinished.array();
        unfinished = length;
        onMessage.accept(message);
      }
    }
  }
}
