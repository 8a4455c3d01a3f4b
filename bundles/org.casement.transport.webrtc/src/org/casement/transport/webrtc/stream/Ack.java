package org.casement.transport.webrtc.stream;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Optional;

/**
 * The subscriber's acknowledgement.
 *
 * @param delivered how many segments have been delivered in order
 * @param highest the highest packet number received
 * @param received bit i is set if the packet {@code highest - i} has arrived
 */
record Ack(int delivered, int highest, BitSet received) {
  static final int BITS = 128;

  private static final byte KIND = 3;
  private static final int BYTES = 9 + BITS / 8;

  boolean has(int number) {
    return number <= highest && received.get(highest - number);
  }

  byte[] toBytes() {
    return ByteBuffer.allocate(BYTES)
        .put(KIND)
        .putInt(delivered)
        .putInt(highest)
        .put(received.toByteArray())
        .array();
  }

  static Optional<Ack> read(byte[] packet) {
    if (packet.length != BYTES || packet[0] != KIND) {
      return Optional.empty();
    }
    ByteBuffer in = ByteBuffer.wrap(packet, 1, BYTES - 1);
    var ack = new Ack(in.getInt(), in.getInt(), BitSet.valueOf(in));
    return ack.delivered < 0 || ack.highest < 0 ? Optional.empty() : Optional.of(ack);
  }
}
