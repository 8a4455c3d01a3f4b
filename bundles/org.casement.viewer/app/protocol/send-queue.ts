import { utf8 } from "./bytes.ts";
import { encode, encodeBatch } from "./codec.ts";
import type { GuestMessage } from "./guest-messages.ts";

const MAX_BATCH_BYTES = 50_000;
const MAX_IN_FLIGHT = 16;

/** The part of the secure channel that the queue sends to. */
export interface OutgoingChannel {
  /** How many messages the host has not acknowledged yet. */
  readonly inFlight: number;
  send(message: Uint8Array, now: number): void;
}

/** Holds outgoing messages until the secure channel can take them, and sends them in batches. */
export class SendQueue {
  private readonly pending: (string | Uint8Array)[] = [];

  /** Queues a message. A JSON message that is too large for a batch is dropped. */
  add(message: GuestMessage): void {
    const encoded = encode(message);
    if (typeof encoded !== "string" || utf8(encoded).length < MAX_BATCH_BYTES) {
      this.pending.push(encoded);
    }
  }

  flush(channel: OutgoingChannel, now: number): void {
    while (this.pending.length > 0 && channel.inFlight < MAX_IN_FLIGHT) {
      channel.send(this.takeNext(), now);
    }
  }

  /** Takes one packet, or as many consecutive JSON messages as fit in a batch. */
  private takeNext(): Uint8Array {
    const [first] = this.pending;
    if (first instanceof Uint8Array) {
      this.pending.shift();
      return first;
    }
    const batch: string[] = [];
    let size = 0;
    for (const each of this.pending) {
      if (typeof each !== "string") {
        break;
      }
      size += utf8(each).length + 1;
      if (size > MAX_BATCH_BYTES) {
        break;
      }
      batch.push(each);
    }
    this.pending.splice(0, batch.length);
    return encodeBatch(batch);
  }
}
