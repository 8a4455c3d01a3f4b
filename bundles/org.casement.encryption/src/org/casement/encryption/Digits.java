package org.casement.encryption;

import java.nio.ByteBuffer;
import java.util.Locale;

/**
 * The six digits that both screens show. The guest commits to its number before it sees the host's,
 * so someone in the middle has one guess in a million at making two channels agree.
 */
final class Digits {
  private Digits() {}

  static String of(byte[] handshakeHash, byte[] guestNumber, byte[] hostNumber) {
    long value = ByteBuffer.wrap(Bytes.sha256(handshakeHash, guestNumber, hostNumber)).getLong();
    return String.format(Locale.ROOT, "%06d", Long.remainderUnsigned(value, 1_000_000));
  }
}
