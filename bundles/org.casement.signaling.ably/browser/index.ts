import { bytesToHex, concatBytes, randomBytes } from "@noble/hashes/utils.js";
import { pack, unpack } from "../../org.casement.viewer/app/signaling/batches.ts";
import type { Dial, Wire, WireListener } from "../../org.casement.viewer/app/signaling/wire.ts";
import { Connection, type ConnectionListener } from "./connection.ts";
import { isRateLimit, refusalOf } from "./faults.ts";
import { Pacer } from "./pacer.ts";
import { type GuestToken, readToken } from "./token.ts";

const RETRY_MS = 1000;
const MAX_RATE_LIMITED_ATTEMPTS = 4;
const MAX_QUEUED_FRAMES = 256;

/** The token names the room. The host checks a short code in the handshake. */
export const dial: Dial = ({ via }, _destination, listener) => {
  const token = readToken(via);
  if (token) {
    return new GuestWire(token, listener);
  }
  const refusing = setTimeout(() => listener.closed("refused"));
  return { send: () => {}, close: () => clearTimeout(refusing) };
};

/**
 * Publishes on the room's entry channel until the host has told it its group and rate. After its
 * first success, it reconnects by itself.
 */
class GuestWire implements Wire, ConnectionListener {
  private readonly token: GuestToken;
  private readonly listener: WireListener;
  private readonly id = randomBytes(12);
  private readonly queue: Uint8Array[] = [];
  private readonly pacer = new Pacer();
  private connection: Connection;
  private group: number | "entry" = "entry";
  /** All who join share the entry channel, so each repeats its first message only slowly. */
  private intervalMs = 2000 + 1000 * Math.random();
  private isAttached = false;
  private hasOpened = false;
  private attempts = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(token: GuestToken, listener: WireListener) {
    this.token = token;
    this.listener = listener;
    this.connection = this.connect();
  }

  /** A frame may wait for this guest's turn and its answer for the host's, each twice over. */
  get pacingMs(): number {
    return this.group === "entry" ? this.intervalMs : 4 * this.intervalMs;
  }

  send(frame: Uint8Array): void {
    if (this.isAttached && this.queue.length < MAX_QUEUED_FRAMES) {
      this.queue.push(frame);
      // Not a timer, which barely runs in a background tab. This turn's frames share the batch.
      queueMicrotask(() => this.drain());
    }
  }

  close(): void {
    // A page that is closing cannot wait for its turn. The host's rates leave room for that.
    if (this.isAttached && this.queue.length > 0 && this.group !== "entry") {
      this.publish();
    }
    this.disconnect();
  }

  attached(): void {
    this.isAttached = true;
    if (!this.hasOpened) {
      this.hasOpened = true;
      this.listener.opened();
    }
  }

  received(payload: Uint8Array): void {
    const [group, rate] = payload;
    if (group !== undefined && rate) {
      this.group = group;
      this.intervalMs = 1000 / rate;
      for (const frame of unpack(payload.subarray(2))) {
        this.listener.received(frame);
      }
      this.drain();
    }
  }

  failed(code: number): void {
    this.disconnect();
    const retries = this.hasOpened
      ? isRateLimit(code) || !refusalOf(code)
      : isRateLimit(code) && this.attempts < MAX_RATE_LIMITED_ATTEMPTS;
    if (retries) {
      // The random part keeps apart those who have failed together.
      this.timer = setTimeout(
        () => {
          this.connection = this.connect();
        },
        RETRY_MS * (1 + Math.random()),
      );
    } else {
      this.listener.closed(refusalOf(code));
    }
  }

  private connect(): Connection {
    this.attempts++;
    return new Connection(this.token, `${this.token.prefix}guest:${bytesToHex(this.id)}`, this);
  }

  private disconnect(): void {
    clearTimeout(this.timer);
    this.isAttached = false;
    this.queue.length = 0;
    this.pacer.abandon(performance.now());
    this.connection.close();
  }

  private drain(): void {
    if (this.isAttached && this.queue.length > 0) {
      clearTimeout(this.timer);
      const bytes = pack([...this.queue]).length;
      const wait = this.pacer.waitMs(bytes, this.intervalMs, performance.now());
      if (wait <= 0) {
        this.publish();
        this.drain();
      } else if (wait < Infinity) {
        this.timer = setTimeout(() => this.drain(), Math.ceil(wait));
      }
    }
  }

  private publish(): void {
    const batch = pack(this.queue);
    const payload = concatBytes(this.id, batch);
    this.pacer.sent(batch.length, performance.now());
    this.connection.publish(`${this.token.prefix}host:${this.group}`, payload, (code) => {
      this.pacer.answered(batch.length, performance.now());
      if (refusalOf(code) && !isRateLimit(code)) {
        this.failed(code);
      } else {
        this.drain();
      }
    });
  }
}
