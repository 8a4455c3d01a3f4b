package org.casement.encryption;

import java.nio.ByteBuffer;
import java.util.Locale;

/**
 * The six digits that both screens show. The guest commits to its number before it sees the host's,
 * so each handshake gives someone in the middle one chance in a million of making two channels
 * agree. The guest learns the digits first, so hosts must limit the handshakes that are given up.
 */
final class Digits {
  private Digits() {}

  static String of(byte[] handshakeHash, byte[] guestNumber, byte[] hostNumber) {
    long value = ByteBuffer.wrap(Bytes.sha256(handshakeHash, guestNumber, hostNumber)).getLong();
    return String.format(Locale.ROOT, "%06d", Long.remainderUnsigned(value, 1_000_000));
  }
}
