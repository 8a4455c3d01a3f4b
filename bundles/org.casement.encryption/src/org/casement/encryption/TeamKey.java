package org.casement.encryption;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Optional;
import org.bouncycastle.crypto.generators.SCrypt;

/** The lobby id and the encryption key that are derived from a team's shared secret. */
public final class TeamKey {
  private final String lobbyId;
  private final Cipher cipher;
  private final SecureRandom random = new SecureRandom();

  /** Slow on purpose (scrypt), because a server sees the id and could guess the secret from it. */
  public TeamKey(String secret) {
    byte[] typed = Normalizer.normalize(secret.strip(), Normalizer.Form.NFKC).getBytes(UTF_8);
    byte[] derived = SCrypt.generate(typed, "casement/1/lobby".getBytes(UTF_8), 1 << 15, 8, 1, 48);
    cipher = new Cipher(Arrays.copyOf(derived, 32));
    lobbyId = Bytes.toText(Arrays.copyOfRange(derived, 32, 48));
  }

  public String lobbyId() {
    return lobbyId;
  }

  public byte[] seal(byte[] message) {
    long nonce = random.nextLong() >>> 1;
    byte[] sealed = cipher.seal(nonce, Bytes.NONE, message);
    return ByteBuffer.allocate(Long.BYTES + sealed.length).putLong(nonce).put(sealed).array();
  }

  /** Empty unless someone with the secret has sealed it. */
  public Optional<byte[]> open(byte[] sealed) {
    try {
      return sealed.length < Long.BYTES + Cipher.TAG_LENGTH
          ? Optional.empty()
          : Optional.of(
              cipher.open(
                  ByteBuffer.wrap(sealed).getLong(),
                  Bytes.NONE,
                  Arrays.copyOfRange(sealed, Long.BYTES, sealed.length)));
    } catch (NotAuthenticException e) {
      return Optional.empty();
    }
  }
}
