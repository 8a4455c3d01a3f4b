package org.casement.encryption;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.jspecify.annotations.Nullable;

/** One side of a handshake of the Noise Protocol Framework, revision 34, section 5. */
final class NoiseHandshake {
  /** The two patterns in use, from sections 7.5 and 9.4. */
  enum Pattern {
    XK_PSK3("XKpsk3", "e es", "e ee", "s se psk"),
    XX("XX", "e", "e ee s es", "s se");

    final String protocol;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    final List<String> messages;

    Pattern(String name, String... messages) {
      protocol = "Noise_" + name + "_25519_ChaChaPoly_SHA256";
      this.messages = List.of(messages);
    }
  }

  /** For XX, the responder's key and the secret are unused. */
  record Setup(Pattern pattern, byte[] prologue, byte[] responderKey, byte[] secret) {}

  /** The outcome: a cipher for each direction, and a hash that is unique to this handshake. */
  record Keys(Cipher sending, Cipher receiving, byte[] hash, byte[] remoteKey) {}

  private final Setup setup;
  private final boolean initiator;
  private final Identity own;
  private final Identity ephemeral;
  private byte[] remoteKey;
  private byte[] remoteEphemeral = Bytes.NONE;
  private byte[] chainingKey;
  private byte[] hash;
  private @Nullable Cipher cipher;
  private long nonce;
  private int step;
  private byte[] secret;
  private Function<byte[], Optional<byte[]>> otherSecret = key -> Optional.empty();

  NoiseHandshake(Setup setup, boolean initiator, Identity own, Identity ephemeral) {
    this.setup = setup;
    secret = setup.secret;
    this.initiator = initiator;
    this.own = own;
    this.ephemeral = ephemeral;
    byte[] name = setup.pattern.protocol.getBytes(US_ASCII);
    hash = name.length <= 32 ? Arrays.copyOf(name, 32) : Bytes.sha256(name);
    chainingKey = hash;
    remoteKey = setup.responderKey;
    mixHash(setup.prologue);
    if (setup.pattern == Pattern.XK_PSK3) {
      mixHash(setup.responderKey);
    }
  }

  byte[] write(byte[] payload) throws NotAuthenticException {
    var out = new ByteArrayOutputStream();
    for (String token : nextTokens()) {
      switch (token) {
        case "e" -> out.writeBytes(mixEphemeral(ephemeral.publicKey()));
        case "s" -> out.writeBytes(encryptAndHash(own.publicKey()));
        default -> mixSecret(token);
      }
    }
    out.writeBytes(encryptAndHash(payload));
    return out.toByteArray();
  }

  /** Returns the payload. After a failure the handshake is spoilt and must be dropped. */
  byte[] read(byte[] message) throws NotAuthenticException {
    ByteBuffer in = ByteBuffer.wrap(message);
    for (String token : nextTokens()) {
      switch (token) {
        case "e" -> remoteEphemeral = mixEphemeral(take(in, Identity.KEY_LENGTH));
        case "s" -> {
          int length = Identity.KEY_LENGTH + (cipher == null ? 0 : Cipher.TAG_LENGTH);
          remoteKey = decryptAndHash(take(in, length));
        }
        case "psk" -> {
          return readAfterSecret(take(in, in.remaining()));
        }
        default -> mixSecret(token);
      }
    }
    return decryptAndHash(take(in, in.remaining()));
  }

  /**
   * The secret comes last in the pattern, so that a responder can choose it by the initiator's key.
   */
  void alsoAccept(Function<byte[], Optional<byte[]>> byRemoteKey) {
    otherSecret = byRemoteKey;
  }

  byte[] secret() {
    return secret;
  }

  private byte[] readAfterSecret(byte[] sealed) throws NotAuthenticException {
    byte[] keyBefore = chainingKey;
    byte[] hashBefore = hash;
    try {
      mixSecret("psk");
      return decryptAndHash(sealed);
    } catch (NotAuthenticException e) {
      secret = otherSecret.apply(remoteKey).orElseThrow(() -> e);
      chainingKey = keyBefore;
      hash = hashBefore;
      mixSecret("psk");
      return decryptAndHash(sealed);
    }
  }

  Keys split() {
    byte[][] keys = derive(Bytes.NONE);
    var first = new Cipher(keys[0]);
    var second = new Cipher(keys[1]);
    return new Keys(initiator ? first : second, initiator ? second : first, hash, remoteKey);
  }

  private String[] nextTokens() {
    return setup.pattern.messages.get(step++).split(" ", -1);
  }

  private byte[] mixEphemeral(byte[] key) {
    mixHash(key);
    if (setup.pattern == Pattern.XK_PSK3) {
      mixKey(key);
    }
    return key;
  }

  private void mixSecret(String token) throws NotAuthenticException {
    if (token.equals("psk")) {
      byte[][] keys = derive(secret);
      chainingKey = keys[0];
      mixHash(keys[1]);
      useKey(keys[2]);
      return;
    }
    // The token's first letter names the initiator's key, and the second the responder's.
    Identity mine = token.charAt(initiator ? 0 : 1) == 'e' ? ephemeral : own;
    byte[] theirs = token.charAt(initiator ? 1 : 0) == 'e' ? remoteEphemeral : remoteKey;
    mixKey(mine.agree(theirs));
  }

  private void mixHash(byte[] data) {
    hash = Bytes.sha256(hash, data);
  }

  private void mixKey(byte[] material) {
    byte[][] keys = derive(material);
    chainingKey = keys[0];
    useKey(keys[1]);
  }

  private void useKey(byte[] key) {
    cipher = new Cipher(key);
    nonce = 0;
  }

  private byte[][] derive(byte[] material) {
    var hkdf = new HKDFBytesGenerator(new SHA256Digest());
    hkdf.init(new HKDFParameters(material, chainingKey, Bytes.NONE));
    byte[][] keys = new byte[3][32];
    for (byte[] key : keys) {
      hkdf.generateBytes(key, 0, key.length);
    }
    return keys;
  }

  private byte[] encryptAndHash(byte[] plain) {
    byte[] sealed = cipher == null ? plain : cipher.seal(nonce++, hash, plain);
    mixHash(sealed);
    return sealed;
  }

  private byte[] decryptAndHash(byte[] sealed) throws NotAuthenticException {
    byte[] plain = cipher == null ? sealed : cipher.open(nonce++, hash, sealed);
    mixHash(sealed);
    return plain;
  }

  private static byte[] take(ByteBuffer in, int length) throws NotAuthenticException {
    if (in.remaining() < length) {
      throw new NotAuthenticException();
    }
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }
}
