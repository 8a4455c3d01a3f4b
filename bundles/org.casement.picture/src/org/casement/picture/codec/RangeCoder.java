package org.casement.picture.codec;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * An adaptive binary range coder. One instance either encodes or decodes, so that a model is
 * written once for both: each method takes the value to encode, ignores it when decoding, and
 * returns the value. The range has 30 bits, which JavaScript engines keep as small integers.
 *
 * <p>A <i>context</i> is an element of an {@code int} array that starts as 0. It holds the
 * probability of a one, and how many bits it has seen.
 */
final class RangeCoder {
  /** How many contexts {@link #number} uses. */
  static final int NUMBER_CONTEXTS = 32 + 17 * 32;

  private static final int MIN_RANGE = 1 << 22;
  private static final int MAX_RANGE = 1 << 30;
  private static final int SLOWEST_SHIFT = 6;

  private final boolean decoding;
  private final int end;
  private byte[] bytes;
  private int at;
  private int range = MAX_RANGE;

  /** The lower end of the range when encoding, and the distance from it when decoding. */
  private long low;

  private RangeCoder(boolean decoding, byte[] bytes, int at, int end) {
    this.decoding = decoding;
    this.bytes = bytes;
    this.at = at;
    this.end = end;
  }

  static RangeCoder encoder() {
    return new RangeCoder(false, new byte[1024], 0, 0);
  }

  static RangeCoder decoder(ByteBuffer in) {
    var coder = new RangeCoder(true, in.array(), in.position(), in.limit());
    for (int i = 0; i < 4; i++) {
      coder.low = coder.low << 8 | coder.nextByte();
    }
    coder.low &= MAX_RANGE - 1;
    return coder;
  }

  boolean isDecoding() {
    return decoding;
  }

  boolean bit(int[] contexts, int index, boolean value) {
    int state = contexts[index];
    int probability = (state >> 8) + 0x8000;
    int bound = (range >>> 12) * (probability >> 4 | 1);
    boolean bit = decoding ? low < bound : value;
    if (bit) {
      range = bound;
    } else {
      low += decoding ? -bound : bound;
      range -= bound;
    }
    // A new context learns fast, and slows down each time that its count doubles.
    int count = state & 0xff;
    int shift = 32 - Integer.numberOfLeadingZeros(count + 1);
    probability += ((bit ? 0xffff : 0) - probability) >> shift;
    contexts[index] = (probability - 0x8000) << 8 | (shift < SLOWEST_SHIFT ? count + 1 : count);
    if (range < MIN_RANGE) {
      shiftBytes();
    }
    return bit;
  }

  /** Codes {@code bits} bits from the top down, each in the context of those before it. */
  int tree(int[] contexts, int base, int bits, int value) {
    int node = 1;
    for (int i = bits - 1; i >= 0; i--) {
      node = node << 1 | (bit(contexts, base + node, (value >> i & 1) == 1) ? 1 : 0);
    }
    return node - (1 << bits);
  }

  /** Codes a number below 131,071 as an Elias gamma code. */
  int number(int[] contexts, int base, int value) {
    int length = 0;
    while (length < 16 && bit(contexts, base + length, (value + 1) >> (length + 1) != 0)) {
      length++;
    }
    int result = 1;
    for (int i = length - 1; i >= 0; i--) {
      int context = base + 32 + length * 32 + (result < 32 ? result : 0);
      result = result << 1 | (bit(contexts, context, ((value + 1) >> i & 1) == 1) ? 1 : 0);
    }
    return result - 1;
  }

  /** Ends encoding. Trailing zeros are left out, because the decoder assumes them. */
  byte[] finish() {
    low = (low + MIN_RANGE - 1) & -MIN_RANGE;
    putTopByte();
    putTopByte();
    while (at > 0 && bytes[at - 1] == 0) {
      at--;
    }
    return Arrays.copyOf(bytes, at);
  }

  private void shiftBytes() {
    for (; range < MIN_RANGE; range <<= 8) {
      if (decoding) {
        low = low << 8 | nextByte();
      } else {
        putTopByte();
      }
    }
  }

  private void putTopByte() {
    if (at == bytes.length) {
      bytes = Arrays.copyOf(bytes, at * 2);
    }
    boolean carry = low >> 32 != 0;
    for (int i = at - 1; carry; i--) {
      carry = ++bytes[i] == 0;
    }
    bytes[at++] = (byte) (low >> 24);
    low = (low & 0xffffff) << 8;
  }

  private int nextByte() {
    return at < end ? bytes[at++] & 0xff : 0;
  }
}
