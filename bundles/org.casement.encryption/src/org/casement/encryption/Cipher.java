package org.casement.encryption;

import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.modes.ChaCha20Poly1305;
import org.bouncycastle.crypto.params.AEADParameters;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.util.Pack;

/** ChaChaPoly with one key, as in Noise section 12.3. The caller never seals twice with a nonce. */
final class Cipher {
  static final int TAG_LENGTH = 16;

  private final KeyParameter key;

  Cipher(byte[] key) {
    this.key = new KeyParameter(key);
  }

  byte[] seal(long nonce, byte[] associated, byte[] plain) {
    try {
      return run(true, nonce, associated, plain);
    } catch (InvalidCipherTextException e) {
      throw new IllegalStateException("Sealing checks no tag", e);
    }
  }

  byte[] open(long nonce, byte[] associated, byte[] sealed) throws NotAuthenticException {
    try {
      return run(false, nonce, associated, sealed);
    } catch (InvalidCipherTextException e) {
      throw new NotAuthenticException();
    }
  }

  private byte[] run(boolean seal, long nonce, byte[] associated, byte[] input)
      throws InvalidCipherTextException {
    byte[] iv = new byte[12];
    Pack.longToLittleEndian(nonce, iv, 4);
    var aead = new ChaCha20Poly1305();
    aead.init(seal, new AEADParameters(key, TAG_LENGTH * 8, iv, associated));
    byte[] output = new byte[aead.getOutputSize(input.length)];
    aead.doFinal(output, aead.processBytes(input, 0, input.length, output, 0));
    return output;
  }
}
