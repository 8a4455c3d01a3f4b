package org.casement.transport.webrtc.stream;

import java.util.Arrays;
import java.util.Optional;
import org.casement.transport.webrtc.stream.Packet.Parity;
import org.casement.transport.webrtc.stream.Packet.Segment;

/**
 * Makes XOR parity, from which the subscriber rebuilds one lost segment of a group without waiting
 * a round trip. The more the link loses, the more bytes go to parity.
 */
final class ParityEncoder {
  private static final double INITIAL_LOSS = 0.01;
  private static final double NEGLIGIBLE_LOSS = 0.0005;
  private static final double LOSS_MEMORY_PACKETS = 600;
  private static final int MIN_GROUP = 4;

  /** Small groups may take this share of the bytes that full groups take. */
  private static final double CREDIT_SHARE = 0.5;

  /** Credit also grows with time, so that a keystroke after a pause is sent twice. */
  private static final double CREDIT_RATE_PER_LOSS = 200;

  private static final double MAX_CREDIT_RATE = 2;
  private static final int MAX_CREDIT = 3 * Packet.FULL_WIRE_BYTES;

  private final byte[] bytes = new byte[Packet.MAX_SEGMENT_BYTES];
  private int first;
  private int count;
  private int lengths;
  private int longest;
  private double loss = INITIAL_LOSS;
  private double credit = MAX_CREDIT;
  private double creditedAt;

  ParityEncoder(double now) {
    creditedAt = now;
  }

  static void xor(byte[] sum, byte[] segment) {
    for (int i = 0; i < segment.length; i++) {
      sum[i] ^= segment[i];
    }
  }

  void countPacket(boolean lost) {
    loss += ((lost ? 1 : 0) - loss) / LOSS_MEMORY_PACKETS;
  }

  /** Returns the fraction of the link that parity and retransmissions take. */
  double redundancy() {
    return Math.min(0.5, loss + (loss < NEGLIGIBLE_LOSS ? 0 : 1.0 / (groupSize() + 1)));
  }

  /**
   * Adds a new segment, and returns the parity to send after it, if any. The last group of a burst
   * may be small, so it gets parity only if enough credit has been saved.
   */
  Optional<Parity> add(Segment segment, boolean endsBurst, double now) {
    if (loss < NEGLIGIBLE_LOSS) {
      return Optional.empty();
    }
    if (count == 0 || segment.index() != first + count) {
      Arrays.fill(bytes, (byte) 0);
      first = segment.index();
      count = 0;
      lengths = 0;
      longest = 0;
    }
    int size = segment.bytes().length;
    xor(bytes, segment.bytes());
    lengths ^= size;
    longest = Math.max(longest, size);
    count++;

    double earned =
        (now - creditedAt) * Math.min(MAX_CREDIT_RATE, loss * CREDIT_RATE_PER_LOSS)
            + CREDIT_SHARE * (size + Packet.OVERHEAD_BYTES) / groupSize();
    credit = Math.min(MAX_CREDIT, credit + earned);
    creditedAt = now;
    boolean isFull = count >= groupSize();
    int cost = isFull ? 0 : longest + Packet.OVERHEAD_BYTES;
    Optional<Parity> parity = Optional.empty();
    if ((isFull || endsBurst) && credit >= cost) {
      credit -= cost;
      parity = Optional.of(new Parity(first, count, lengths, Arrays.copyOf(bytes, longest)));
    }
    count = parity.isPresent() || endsBurst ? 0 : count;
    return parity;
  }

  /** At this size, a group loses two packets about as often as the link loses half of one. */
  private int groupSize() {
    return (int) Math.max(MIN_GROUP, Math.min(Packet.MAX_GROUP, 1 / Math.sqrt(loss)));
  }
}
