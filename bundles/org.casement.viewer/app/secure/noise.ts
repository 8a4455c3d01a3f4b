import { chacha20poly1305 } from "@noble/ciphers/chacha.js";
import { x25519 } from "@noble/curves/ed25519.js";
import { hkdf } from "@noble/hashes/hkdf.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";
import { NO_BYTES, utf8, view } from "../protocol/bytes.ts";

/**
 * Returns ChaCha20-Poly1305 for one key and nonce. Its `decrypt` throws if the message is forged.
 */
export function cipher(key: Uint8Array, nonce: number, associated: Uint8Array = NO_BYTES) {
  const iv = new Uint8Array(12);
  view(iv).setUint32(4, nonce, true);
  view(iv).setUint32(8, nonce / 2 ** 32, true);
  return chacha20poly1305(key, iv, associated);
}

export interface Keys {
  sending: Uint8Array;
  receiving: Uint8Array;
  hash: Uint8Array;
}

export interface Setup {
  prologue: Uint8Array;
  staticKey: Uint8Array;
  ephemeralKey: Uint8Array;
  /** With these the pattern is XKpsk3, and without them XX. */
  link?: { hostKey: Uint8Array; secret: Uint8Array };
}

/** The initiator of a handshake of the Noise Protocol Framework, revision 34, section 5. */
export class Initiator {
  private readonly setup: Setup;
  private hash: Uint8Array;
  private chainingKey: Uint8Array;
  private key: Uint8Array | undefined;
  private nonce = 0;
  private hostEphemeral: Uint8Array = NO_BYTES;

  constructor(setup: Setup) {
    this.setup = setup;
    const name = utf8(`Noise_${setup.link ? "XKpsk3" : "XX"}_25519_ChaChaPoly_SHA256`);
    // The name for XX is exactly as long as a hash.
    this.hash = name.length > 32 ? sha256(name) : name;
    this.chainingKey = this.hash;
    this.mixHash(setup.prologue);
    if (setup.link) {
      this.mixHash(setup.link.hostKey);
    }
  }

  /** Writes message 1, whose tokens are `e, es` in XKpsk3 and `e` in XX. */
  writeHello(payload: Uint8Array): Uint8Array {
    const ephemeral = x25519.getPublicKey(this.setup.ephemeralKey);
    this.mixEphemeral(ephemeral);
    if (this.setup.link) {
      this.agree(this.setup.ephemeralKey, this.setup.link.hostKey);
    }
    return concatBytes(ephemeral, this.encrypt(payload));
  }

  /**
   * Reads message 2, whose tokens are `e, ee` in XKpsk3 and `e, ee, s, es` in XX. Throws if the
   * message is not authentic.
   */
  readWelcome(message: Uint8Array): Uint8Array {
    this.hostEphemeral = message.subarray(0, 32);
    this.mixEphemeral(this.hostEphemeral);
    this.agree(this.setup.ephemeralKey, this.hostEphemeral);
    if (this.setup.link) {
      return this.decrypt(message.subarray(32));
    }
    this.agree(this.setup.ephemeralKey, this.decrypt(message.subarray(32, 80)));
    return this.decrypt(message.subarray(80));
  }

  /** Writes message 3, whose tokens are `s, se, psk` in XKpsk3 and `s, se` in XX. */
  writeFinish(payload: Uint8Array): Uint8Array {
    const own = this.encrypt(x25519.getPublicKey(this.setup.staticKey));
    this.agree(this.setup.staticKey, this.hostEphemeral);
    if (this.setup.link) {
      const [chainingKey, hashed, key] = this.derive(this.setup.link.secret);
      this.mixHash(hashed);
      this.rekey(chainingKey, key);
    }
    return concatBytes(own, this.encrypt(payload));
  }

  split(): Keys {
    const [sending, receiving] = this.derive(NO_BYTES);
    return { sending, receiving, hash: this.hash };
  }

  private mixEphemeral(key: Uint8Array): void {
    this.mixHash(key);
    if (this.setup.link) {
      this.mixKey(key);
    }
  }

  private agree(privateKey: Uint8Array, publicKey: Uint8Array): void {
    this.mixKey(x25519.getSharedSecret(privateKey, publicKey));
  }

  private mixHash(data: Uint8Array): void {
    this.hash = sha256(concatBytes(this.hash, data));
  }

  private mixKey(material: Uint8Array): void {
    const [chainingKey, key] = this.derive(material);
    this.rekey(chainingKey, key);
  }

  private rekey(chainingKey: Uint8Array, key: Uint8Array): void {
    this.chainingKey = chainingKey;
    this.key = key;
    this.nonce = 0;
  }

  private derive(material: Uint8Array): [Uint8Array, Uint8Array, Uint8Array] {
    const output = hkdf(sha256, material, this.chainingKey, NO_BYTES, 96);
    return [output.slice(0, 32), output.slice(32, 64), output.slice(64)];
  }

  private encrypt(plain: Uint8Array): Uint8Array {
    const sealed = this.key ? cipher(this.key, this.nonce++, this.hash).encrypt(plain) : plain;
    this.mixHash(sealed);
    return sealed;
  }

  private decrypt(sealed: Uint8Array): Uint8Array {
    const plain = this.key ? cipher(this.key, this.nonce++, this.hash).decrypt(sealed) : sealed;
    this.mixHash(sealed);
    return plain;
  }
}
