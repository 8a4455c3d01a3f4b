package org.casement.transport.webrtc.stream;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.casement.transport.webrtc.stream.Packet.Segment;

/** Cuts messages into segments, and keeps each segment until it is known to have arrived. */
final class SendBuffer {
  private record Part(ByteBuffer bytes, boolean isMessage) {}

  private final Deque<Part> queue = new ArrayDeque<>();
  private final NavigableMap<Integer, Segment> unacknowledged = new TreeMap<>();
  private final NavigableSet<Integer> toResend = new TreeSet<>();
  private long queuedBytes;
  private long sentMessageBytes;
  private int next = 1;
  private int delivered;

  /** Segment 0 tells the subscriber how many messages of data channel 0 precede the stream. */
  SendBuffer(int earlierMessages) {
    unacknowledged.put(0, new Segment(0, ByteBuffer.allocate(4).putInt(earlierMessages).array()));
    toResend.add(0);
  }

  void add(byte[] message) {
    queue.add(new Part(ByteBuffer.allocate(4).putInt(0, message.length), false));
    queue.add(new Part(ByteBuffer.wrap(message), true));
    queuedBytes += 4 + message.length;
  }

  long queuedBytes() {
    return queuedBytes;
  }

  long sentMessageBytes() {
    return sentMessageBytes;
  }

  boolean hasNew() {
    return queuedBytes > 0 && next - delivered < Packet.WINDOW_SEGMENTS;
  }

  Segment takeNew() {
    // Segments of equal size make the smallest parity packet.
    long count = (queuedBytes + Packet.MAX_SEGMENT_BYTES - 1) / Packet.MAX_SEGMENT_BYTES;
    byte[] bytes = new byte[(int) ((queuedBytes + count - 1) / count)];
    for (int at = 0; at < bytes.length; ) {
      Part part = queue.element();
      int taken = Math.min(part.bytes.remaining(), bytes.length - at);
      part.bytes.get(bytes, at, taken);
      at += taken;
      sentMessageBytes += part.isMessage ? taken : 0;
      if (!part.bytes.hasRemaining()) {
        queue.remove();
      }
    }
    queuedBytes -= bytes.length;
    var segment = new Segment(next++, bytes);
    unacknowledged.put(segment.index(), segment);
    return segment;
  }

  /** Does nothing if the segment has arrived meanwhile. */
  void resend(int index) {
    if (unacknowledged.containsKey(index)) {
      toResend.add(index);
    }
  }

  void resendOldest() {
    Map.Entry<Integer, Segment> oldest = unacknowledged.firstEntry();
    if (oldest != null) {
      toResend.add(oldest.getKey());
    }
  }

  boolean hasResend() {
    return !toResend.isEmpty();
  }

  Segment takeResend() {
    return Objects.requireNonNull(unacknowledged.get(toResend.pollFirst()));
  }

  boolean hasSent(int segments) {
    return segments <= next;
  }

  boolean isAllDelivered() {
    return delivered == next;
  }

  void arrived(int index) {
    unacknowledged.remove(index);
    toResend.remove(index);
  }

  void delivered(int segments) {
    for (; delivered < segments; delivered++) {
      arrived(delivered);
    }
  }
}
