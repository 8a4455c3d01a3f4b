package org.casement.encryption;

import java.nio.ByteBuffer;
import java.util.Locale;

/**
 * The six digits that both screens show: a short authentication string, as in ZRTP. The guest
 * commits to its random number before it sees the host's, so each handshake gives a man in the
 * middle one chance in a million. The guest learns the digits first, so a host must limit abandoned
 * handshakes.
 */
final class Digits {
  private Digits() {}

  static String of(byte[] handshakeHash, byte[] guestNumber, byte[] hostNumber) {
    long value = ByteBuffer.wrap(Bytes.sha256(handshakeHash, guestNumber, hostNumber)).getLong();
    return String.format(Locale.ROOT, "%06d", Long.remainderUnsigned(value, 1_000_000));
  }
}
