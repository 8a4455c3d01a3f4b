package org.casement.encryption;

import java.security.SecureRandom;
import java.util.Base64;
import org.bouncycastle.crypto.digests.SHA256Digest;

/** Byte strings: random, hashed, and as text for links. */
final class Bytes {
  static final byte[] NONE = new byte[0];

  private Bytes() {}

  static byte[] random(SecureRandom random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  static byte[] sha256(byte[]... parts) {
    var digest = new SHA256Digest();
    for (byte[] part : parts) {
      digest.update(part, 0, part.length);
    }
    byte[] hash = new byte[digest.getDigestSize()];
    digest.doFinal(hash, 0);
    return hash;
  }

  static byte[] fromText(String text) {
    return Base64.getUrlDecoder().decode(text);
  }

  static String toText(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
