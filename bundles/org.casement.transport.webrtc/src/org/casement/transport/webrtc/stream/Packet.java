package org.casement.transport.webrtc.stream;

import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * A packet from the publisher.
 *
 * @param number counts packets. A segment that is sent again gets a new number, so an
 *     acknowledgement is never ambiguous
 */
record Packet(int number, boolean wantsAck, Content content) {
  /** With a packet's header and a bundled SACK, this fits into SCTP's packets of 1,191 bytes. */
  static final int MAX_SEGMENT_BYTES = 1_120;

  /** The most segments that one parity packet covers. */
  static final int MAX_GROUP = 16;

  /** How far segments may be ahead of the first one that has not been delivered. */
  static final int WINDOW_SEGMENTS = 4_096;

  /** The approximate size of the IP, UDP, DTLS and SCTP headers. */
  static final int OVERHEAD_BYTES = 100;

  static final int FULL_WIRE_BYTES = MAX_SEGMENT_BYTES + 9 + OVERHEAD_BYTES;

  private static final int PADDING = 0;
  private static final int SEGMENT = 1;
  private static final int PARITY = 2;
  private static final int WANTS_ACK = 0x80;

  sealed interface Content {}

  record Padding(int bytes) implements Content {}

  /** A part of the stream. */
  record Segment(int index, byte[] bytes) implements Content {}

  /** The XOR of the lengths and of the bytes of {@code count} consecutive segments. */
  record Parity(int first, int count, int lengths, byte[] bytes) implements Content {}

  byte[] toBytes() {
    if (content instanceof Segment segment) {
      return start(SEGMENT, 4 + segment.bytes.length)
          .putInt(segment.index)
          .put(segment.bytes)
          .array();
    }
    if (content instanceof Parity parity) {
      return start(PARITY, 7 + parity.bytes.length)
          .putInt(parity.first)
          .put((byte) parity.count)
          .putShort((short) parity.lengths)
          .put(parity.bytes)
          .array();
    }
    return start(PADDING, ((Padding) content).bytes).array();
  }

  /** Returns nothing for a packet that is malformed or of an unknown kind. */
  static Optional<Packet> read(byte[] packet) {
    if (packet.length < 5 || packet[1] < 0) {
      return Optional.empty();
    }
    ByteBuffer in = ByteBuffer.wrap(packet);
    int head = in.get() & 0xff;
    int number = in.getInt();
    return content(head & ~WANTS_ACK, in).map(body -> new Packet(number, head >= WANTS_ACK, body));
  }

  private static Optional<Content> content(int kind, ByteBuffer in) {
    if (kind == PADDING) {
      return Optional.of(new Padding(in.remaining()));
    }
    if (kind == SEGMENT && isSegmentSize(in.remaining() - 4)) {
      return Optional.of(new Segment(in.getInt(), rest(in)));
    }
    if (kind == PARITY && isSegmentSize(in.remaining() - 7)) {
      var parity = new Parity(in.getInt(), in.get(), in.getShort() & 0xffff, rest(in));
      return parity.count >= 1 && parity.count <= MAX_GROUP
          ? Optional.of(parity)
          : Optional.empty();
    }
    return Optional.empty();
  }

  private static boolean isSegmentSize(int bytes) {
    return bytes >= 1 && bytes <= MAX_SEGMENT_BYTES;
  }

  private static byte[] rest(ByteBuffer in) {
    byte[] bytes = new byte[in.remaining()];
    in.get(bytes);
    return bytes;
  }

  private ByteBuffer start(int kind, int bodyBytes) {
    return ByteBuffer.allocate(5 + bodyBytes)
        .put((byte) (wantsAck ? kind | WANTS_ACK : kind))
        .putInt(number);
  }
}
