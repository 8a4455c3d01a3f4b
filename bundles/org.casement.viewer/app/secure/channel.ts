import { sha256 } from "@noble/hashes/sha2.js";
import { concatBytes, randomBytes } from "@noble/hashes/utils.js";
import { NO_BYTES, utf8, view } from "../protocol/bytes.ts";
import type { ChannelFailure } from "../protocol/disconnect-reason.ts";
import type { Invitation } from "../protocol/link.ts";
import { Initiator } from "./noise.ts";
import { SealedStream } from "./sealed-stream.ts";

const VERSION = 1;
const HELLO_BY_LINK = 1;
const HELLO_BY_CODE = 2;
const WELCOME = 3;
const FINISH = 4;
const SEALED = 5;
const REFUSED = 6;
const RESUME = 7;
const HELLO_BY_TICKET = 8;
const RETRY_MS = 1000;
const HANDSHAKE_TIMEOUT_MS = 15_000;

const REFUSALS: Record<number, ChannelFailure> = { 1: "otherVersion", 2: "invalid", 3: "full" };

/** The methods by which a session checks that the host still answers. */
export type Liveness = Pick<SealedStream, "silentFor" | "unansweredFor" | "ping" | "resend">;

export interface ChannelListener {
  transmit(frame: Uint8Array): void;
  established(digits: string): void;
  received(message: Uint8Array): void;
  failed(reason: ChannelFailure): void;
  /**
   * A refusal has arrived on an established channel. Either the host no longer knows the channel,
   * or the refusal is forged.
   */
  disowned(): void;
}

/**
 * The guest's end of the secure channel: a Noise handshake, and then a SealedStream. The first tick
 * starts the handshake. See docs/protocol.md.
 */
export class Channel {
  private readonly listener: ChannelListener;
  private readonly handshake: Initiator;
  private readonly guestNumber = randomBytes(32);
  private readonly deadline: number;
  /** The last handshake frame, which is repeated until the host answers it. */
  private handshakeFrame: Uint8Array;
  private retryAt = 0;
  private stream: SealedStream | undefined;
  private state: "handshaking" | "established" | "failed" = "handshaking";

  constructor(invitation: Invitation, key: Uint8Array, listener: ChannelListener, now: number) {
    this.listener = listener;
    this.deadline = now + HANDSHAKE_TIMEOUT_MS;
    const byLink = invitation.kind === "link";
    const destination = byLink ? `link/${invitation.room}` : `code/${invitation.code}`;
    this.handshake = new Initiator({
      prologue: utf8(`casement/${VERSION}/${destination}`),
      staticKey: key,
      ephemeralKey: randomBytes(32),
      link: byLink ? invitation : undefined,
    });
    const hello = this.handshake.writeHello(NO_BYTES);
    this.handshakeFrame =
      byLink && invitation.isTicket
        ? frame(HELLO_BY_TICKET, concatBytes(idOf("ticket", invitation.secret), hello))
        : frame(byLink ? HELLO_BY_LINK : HELLO_BY_CODE, hello);
  }

  /** Handles a frame, and returns whether it was sealed by the host and not seen before. */
  receive(received: Uint8Array, now: number): boolean {
    const before = this.stream?.lastNonce ?? -1;
    this.handle(received, now);
    return (this.stream?.lastNonce ?? -1) > before;
  }

  /**
   * Returns a frame that asks the host to continue this channel on whichever connection the frame
   * arrives on. Each such frame works once.
   */
  resumeFrame(): Uint8Array {
    const id = idOf("resume", this.handshake.split().hash);
    return frame(RESUME, concatBytes(id, this.stream?.sealAck() ?? NO_BYTES));
  }

  private handle(received: Uint8Array, now: number): void {
    const [version, type] = received;
    const body = received.subarray(2);
    if (type === REFUSED && this.state === "handshaking") {
      this.fail(REFUSALS[body[0] ?? 0] ?? "invalid");
    } else if (type === REFUSED && this.state === "established") {
      this.listener.disowned();
    } else if (this.state === "failed" || version !== VERSION) {
      return;
    } else if (type === WELCOME && !this.stream) {
      this.finish(body, now);
    } else if (type === SEALED) {
      const message = this.stream?.receive(body, now);
      if (message) {
        this.deliver(message, now);
      }
    }
  }

  /** Sends the handshake frame at once. One sent before the connection opened has been dropped. */
  greet(now: number): void {
    this.retryAt = now;
    this.tick(now);
  }

  /** Absent until the channel is established. */
  get liveness(): Liveness | undefined {
    return this.state === "established" ? this.stream : undefined;
  }

  get inFlight(): number {
    return this.stream?.inFlight ?? 0;
  }

  send(message: Uint8Array, now: number): void {
    if (this.state === "established") {
      this.stream?.send(message, now);
    }
  }

  tick(now: number): void {
    if (this.state === "established") {
      this.stream?.tick(now);
    } else if (this.state === "handshaking" && now >= this.deadline) {
      this.fail("unreachable");
    } else if (this.state === "handshaking" && now >= this.retryAt) {
      this.retryAt = now + RETRY_MS;
      this.listener.transmit(this.handshakeFrame);
    }
  }

  private finish(welcome: Uint8Array, now: number): void {
    try {
      this.handshake.readWelcome(welcome);
    } catch {
      this.fail("invalid");
      return;
    }
    // The guest commits to its number before it sees the host's, so neither can choose the six
    // digits.
    this.handshakeFrame = frame(FINISH, this.handshake.writeFinish(sha256(this.guestNumber)));
    const wire = (body: Uint8Array) => this.listener.transmit(frame(SEALED, body));
    this.stream = new SealedStream(this.handshake.split(), wire, now);
    this.listener.transmit(this.handshakeFrame);
  }

  private deliver(message: Uint8Array, now: number): void {
    if (this.state === "established") {
      this.listener.received(message);
      return;
    }
    this.state = "established";
    this.send(this.guestNumber, now);
    const mixed = view(sha256(concatBytes(this.handshake.split().hash, this.guestNumber, message)));
    const value = (BigInt(mixed.getUint32(0)) << 32n) + BigInt(mixed.getUint32(4));
    this.listener.established(String(value % 1_000_000n).padStart(6, "0"));
  }

  private fail(reason: ChannelFailure): void {
    this.state = "failed";
    this.listener.failed(reason);
  }
}

function frame(type: number, body: Uint8Array): Uint8Array {
  return concatBytes(Uint8Array.of(VERSION, type), body);
}

function idOf(purpose: string, secret: Uint8Array): Uint8Array {
  return sha256(concatBytes(utf8(`casement/${purpose}`), secret)).subarray(0, 16);
}
