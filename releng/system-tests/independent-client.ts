// A guest written from docs/protocol.md and the Noise specification. It uses none of the product's
// code, so it notices if the Java host and the viewer both drift from the text.
import * as crypto from "node:crypto";
import { once } from "node:events";
import { until } from "../rig/processes.ts";

const [HELLO_BY_LINK, HELLO_BY_CODE, WELCOME, FINISH, SEALED] = [1, 2, 3, 4, 5];
const NONE = Buffer.alloc(0);
const TAG = 16;

const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const sha256 = (...parts) => crypto.hash("sha256", join(...parts), "buffer");

function hkdf(chain, input) {
  const keys = Buffer.from(crypto.hkdfSync("sha256", input, chain, NONE, 96));
  return [0, 32, 64].map((at) => keys.subarray(at, at + 32));
}

function cipherOf(create, key, nonce, associated) {
  const iv = Buffer.alloc(12);
  iv.writeBigUInt64LE(BigInt(nonce), 4);
  return create("chacha20-poly1305", key, iv).setAAD(associated);
}

function encrypt(key, nonce, associated, plain) {
  const cipher = cipherOf(crypto.createCipheriv, key, nonce, associated);
  return join(cipher.update(plain), cipher.final(), cipher.getAuthTag());
}

function decrypt(key, nonce, associated, sealed) {
  const cipher = cipherOf(crypto.createDecipheriv, key, nonce, associated);
  cipher.setAuthTag(sealed.subarray(-TAG));
  return join(cipher.update(sealed.subarray(0, -TAG)), cipher.final());
}

function keyPair() {
  const { publicKey, privateKey } = crypto.generateKeyPairSync("x25519");
  const dh = (other) =>
    crypto.diffieHellman({
      privateKey,
      publicKey: crypto.createPublicKey({
        format: "jwk",
        key: { kty: "OKP", crv: "X25519", x: other.toString("base64url") },
      }),
    });
  return { bytes: publicKey.export({ type: "spki", format: "der" }).subarray(-32), dh };
}

/** Section 5.2 of the Noise specification. */
class SymmetricState {
  constructor(pattern, prologue) {
    const name = Buffer.from(`Noise_${pattern}_25519_ChaChaPoly_SHA256`);
    this.hash = name.length > 32 ? sha256(name) : Buffer.concat([name], 32);
    this.chain = this.hash;
    this.hasPsk = pattern.includes("psk");
    this.mixHash(prologue);
  }

  mixHash(data) {
    this.hash = sha256(this.hash, data);
  }

  mixKey(input) {
    [this.chain, this.key] = hkdf(this.chain, input);
    this.nonce = 0;
  }

  mixKeyAndHash(input) {
    const [chain, hash, key] = hkdf(this.chain, input);
    Object.assign(this, { chain, key, nonce: 0 }).mixHash(hash);
  }

  mixEphemeral(key) {
    this.mixHash(key);
    if (this.hasPsk) {
      this.mixKey(key);
    }
    return key;
  }

  encryptAndHash(plain) {
    const sealed = this.key ? encrypt(this.key, this.nonce++, this.hash, plain) : plain;
    this.mixHash(sealed);
    return sealed;
  }

  decryptAndHash(sealed) {
    const plain = decrypt(this.key, this.nonce++, this.hash, sealed);
    this.mixHash(sealed);
    return plain;
  }
}

/** The initiator's side. `greet` sends a hello's type and body, and gives the welcome's body. */
async function handshake({ room, key, secret, code }, greet, payload) {
  const [own, ephemeral] = [keyPair(), keyPair()];
  const state = room
    ? new SymmetricState("XKpsk3", `casement/1/link/${room}`)
    : new SymmetricState("XX", `casement/1/code/${code}`);
  if (room) {
    state.mixHash(Buffer.from(key, "base64url"));
  }
  state.mixEphemeral(ephemeral.bytes);
  if (room) {
    state.mixKey(ephemeral.dh(Buffer.from(key, "base64url")));
  }
  const hello = join(ephemeral.bytes, state.encryptAndHash(NONE));

  const welcome = await greet(room ? HELLO_BY_LINK : HELLO_BY_CODE, hello);
  const theirs = state.mixEphemeral(welcome.subarray(0, 32));
  state.mixKey(ephemeral.dh(theirs));
  if (!room) {
    state.mixKey(ephemeral.dh(state.decryptAndHash(welcome.subarray(32, 64 + TAG))));
  }
  state.decryptAndHash(welcome.subarray(-TAG));

  const ownKey = state.encryptAndHash(own.bytes);
  state.mixKey(own.dh(theirs));
  if (room) {
    state.mixKeyAndHash(Buffer.from(secret, "base64url"));
  }
  const finish = join(ownKey, state.encryptAndHash(payload));
  const [sendKey, receiveKey] = hkdf(state.chain, NONE);
  return { finish, hash: state.hash, sendKey, receiveKey };
}

/** A guest that never retransmits, so it needs a backend that loses nothing, such as `lan`. */
export class IndependentClient {
  /** The nonce, message number and acknowledgement of each of the host's sealed frames. */
  frames = [];
  messages = [];
  nonce = 0;
  sent = 0;

  /** Asks to join by a link or a short link. */
  async askToJoin(link, name) {
    const url = new URL(link);
    const invitation = Object.fromEntries(new URLSearchParams(url.hash.slice(1)));
    invitation.code = url.pathname.slice(1);
    const query = invitation.room ? `room=${invitation.room}` : `code=${invitation.code}`;
    this.socket = new WebSocket(`ws://${url.host}/signal?${query}`);
    this.socket.binaryType = "arraybuffer";
    this.socket.onmessage = ({ data }) => {
      const frame = Buffer.from(data);
      if (frame[1] === WELCOME) {
        this.welcome = frame.subarray(2);
      } else if (frame[1] === SEALED) {
        this.open(frame.subarray(2));
      }
    };
    await once(this.socket, "open");

    const number = crypto.randomBytes(32);
    const greet = (type, body) => {
      this.transmit(type, body);
      return until("the welcome", () => this.welcome);
    };
    this.keys = await handshake(invitation, greet, sha256(number));
    this.transmit(FINISH, this.keys.finish);
    const hostNumber = await until("the host's number", () => this.messages[0]);
    this.seal(++this.sent, number);
    this.seal(++this.sent, JSON.stringify({ type: "join", name, device: "Test", manual: true }));
    const drawn = sha256(this.keys.hash, number, hostNumber).readBigUInt64BE();
    this.digits = String(drawn % 1_000_000n).padStart(6, "0");
  }

  receives(type) {
    return until(type, () =>
      this.messages
        .slice(1)
        .filter((message) => message.length > 0)
        .flatMap((message) => JSON.parse(message))
        .find((message) => message.type === type),
    );
  }

  close() {
    this.socket?.close();
  }

  transmit(type, body) {
    this.socket.send(join([1, type], body));
  }

  seal(number, message) {
    const [nonce, head] = [Buffer.alloc(8), Buffer.alloc(8)];
    nonce.writeBigUInt64BE(BigInt(this.nonce));
    head.writeUInt32BE(number);
    head.writeUInt32BE(this.messages.length, 4);
    const sealed = encrypt(this.keys.sendKey, this.nonce++, NONE, join(head, message));
    this.transmit(SEALED, join(nonce, sealed));
  }

  open(body) {
    const nonce = Number(body.readBigUInt64BE());
    const plain = decrypt(this.keys.receiveKey, nonce, NONE, body.subarray(8));
    const number = plain.readUInt32BE();
    this.frames.push({ nonce, number, acknowledgement: plain.readUInt32BE(4) });
    if (number === this.messages.length + 1) {
      this.messages.push(plain.subarray(8));
    }
    if (number > 0) {
      this.seal(0, NONE);
    }
  }
}
