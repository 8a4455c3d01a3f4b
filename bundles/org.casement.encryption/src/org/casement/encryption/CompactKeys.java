package org.casement.encryption;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a link's room, key and secret as one word of letters and digits, which leaves mail and
 * chat programs nothing to escape or to take for formatting. See "Links" in docs/protocol.md.
 */
final class CompactKeys {
  /** An older reader takes this for a newer version, and says so. */
  static final String PREFIX = "1x";

  private static final String DIGITS =
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  private static final BigInteger BASE = BigInteger.valueOf(DIGITS.length());
  private static final int ROOM_BYTES = 12;
  private static final int KEY_BYTES = 32;
  private static final int BYTES = ROOM_BYTES + 2 * KEY_BYTES;
  private static final int LENGTH = 103;

  /** A sentence's punctuation may follow. */
  private static final Pattern WORD =
      Pattern.compile(PREFIX + "(\\p{Alnum}{" + LENGTH + "})\\P{Alnum}*");

  private CompactKeys() {}

  static String write(Invitation invitation) {
    var bytes = ByteBuffer.allocate(BYTES).put(Bytes.fromText(invitation.room()));
    var number =
        new BigInteger(1, bytes.put(invitation.hostKey()).put(invitation.secret()).array());
    var word = new StringBuilder();
    for (int i = 0; i < LENGTH; i++, number = number.divide(BASE)) {
      word.append(DIGITS.charAt(number.mod(BASE).intValue()));
    }
    return PREFIX + word.reverse();
  }

  /** Empty if the word is cut off or damaged. */
  static Optional<Invitation> read(String text) {
    Matcher word = WORD.matcher(text);
    if (!word.matches()) {
      return Optional.empty();
    }
    BigInteger number = BigInteger.ZERO;
    for (int i = 0; i < LENGTH; i++) {
      number =
          number.multiply(BASE).add(BigInteger.valueOf(DIGITS.indexOf(word.group(1).charAt(i))));
    }
    if (number.bitLength() > 8 * BYTES) {
      return Optional.empty();
    }
    // The extra bit keeps leading zeros, in a byte of its own that is then skipped.
    byte[] bytes = number.setBit(8 * BYTES).toByteArray();
    int key = 1 + ROOM_BYTES;
    return Optional.of(
        new Invitation(
            Bytes.toText(Arrays.copyOfRange(bytes, 1, key)),
            Arrays.copyOfRange(bytes, key, key + KEY_BYTES),
            Arrays.copyOfRange(bytes, key + KEY_BYTES, bytes.length),
            ""));
  }
}
