import { concatBytes } from "@noble/hashes/utils.js";
import { NO_BYTES, view } from "../protocol/bytes.ts";
import { cipher, type Keys } from "./noise.ts";

const FIRST_RETRY_MS = 500;
const MAX_RETRY_MS = 4000;

const ACK_ONLY = 0;

/**
 * Encrypts messages, and delivers them whole, once and in order even if the backend drops, repeats
 * or reorders frames. Only the host sends heartbeats, because a background tab's timers barely run.
 */
export class SealedStream {
  private readonly keys: Keys;
  private readonly wire: (body: Uint8Array) => void;
  private readonly unacknowledged: Uint8Array[] = [];
  private nextNonce = 0;
  private highestNonce = -1;
  private acknowledged = 0;
  private delivered = 0;
  private receivedAt: number;
  private waitingSince = 0;
  private retryAt = 0;
  private retryDelay = FIRST_RETRY_MS;

  constructor(keys: Keys, wire: (body: Uint8Array) => void, now: number) {
    this.keys = keys;
    this.wire = wire;
    this.receivedAt = now;
  }

  get inFlight(): number {
    return this.unacknowledged.length;
  }

  send(message: Uint8Array, now: number): void {
    if (this.unacknowledged.length === 0) {
      this.waitingSince = now;
      this.restartRetries(now);
    }
    this.transmit(this.acknowledged + this.unacknowledged.push(message), message);
  }

  /** Reads a frame's body, and returns its message if that is authentic and the next in order. */
  receive(body: Uint8Array, now: number): Uint8Array | undefined {
    const plain = this.open(body);
    if (!plain) {
      return undefined;
    }
    this.receivedAt = now;
    const number = view(plain).getUint32(0);
    while (this.acknowledged < view(plain).getUint32(4) && this.unacknowledged.shift()) {
      this.acknowledged++;
      this.restartRetries(now);
    }
    const isNext = number === this.delivered + 1;
    if (isNext) {
      this.delivered++;
    }
    if (number !== ACK_ONLY) {
      this.transmit(ACK_ONLY, NO_BYTES);
    }
    return isNext && plain.length > 8 ? plain.subarray(8) : undefined;
  }

  /** Retransmits the unacknowledged messages when their timer has run out. */
  tick(now: number): void {
    if (this.unacknowledged.length > 0 && now >= this.retryAt) {
      this.transmitAll();
      this.retryDelay = Math.min(this.retryDelay * 2, MAX_RETRY_MS);
      this.retryAt = now + this.retryDelay;
    }
  }

  /** How long ago the last authentic frame arrived. */
  silentFor(now: number): number {
    return now - this.receivedAt;
  }

  /** How long the host has been silent while a message awaits its acknowledgement, or else 0. */
  unansweredFor(now: number): number {
    return this.inFlight === 0 ? 0 : now - Math.max(this.waitingSince, this.receivedAt);
  }

  /** Sends an empty message for the host to acknowledge, unless a message is in flight anyway. */
  ping(now: number): void {
    if (this.inFlight === 0) {
      this.send(NO_BYTES, now);
    }
  }

  /** Retransmits the unacknowledged messages at once, as is needed after a reconnect. */
  resend(now: number): void {
    this.transmitAll();
    this.restartRetries(now);
  }

  /** The nonce of the host's latest authentic frame. It grows with each new one. */
  get lastNonce(): number {
    return this.highestNonce;
  }

  /** Returns a sealed acknowledgement without sending it, for use on another connection. */
  sealAck(): Uint8Array {
    return this.seal(ACK_ONLY, NO_BYTES);
  }

  private open(body: Uint8Array): Uint8Array | undefined {
    if (body.length < 32) {
      return undefined;
    }
    const nonce = view(body).getUint32(0) * 2 ** 32 + view(body).getUint32(4);
    if (nonce <= this.highestNonce) {
      return undefined;
    }
    try {
      const plain = cipher(this.keys.receiving, nonce).decrypt(body.subarray(8));
      this.highestNonce = nonce;
      return plain;
    } catch {
      return undefined;
    }
  }

  private transmitAll(): void {
    this.unacknowledged.forEach((message, index) => {
      this.transmit(this.acknowledged + index + 1, message);
    });
  }

  private restartRetries(now: number): void {
    this.retryDelay = FIRST_RETRY_MS;
    this.retryAt = now + FIRST_RETRY_MS;
  }

  private transmit(number: number, message: Uint8Array): void {
    this.wire(this.seal(number, message));
  }

  private seal(number: number, message: Uint8Array): Uint8Array {
    const nonce = this.nextNonce++;
    const plain = concatBytes(pair(number, this.delivered), message);
    const sealed = cipher(this.keys.sending, nonce).encrypt(plain);
    return concatBytes(pair(nonce / 2 ** 32, nonce), sealed);
  }
}

function pair(first: number, second: number): Uint8Array {
  const bytes = new Uint8Array(8);
  view(bytes).setUint32(0, first);
  view(bytes).setUint32(4, second);
  return bytes;
}
