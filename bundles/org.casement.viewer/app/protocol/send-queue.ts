import { utf8 } from "./bytes.ts";
import { encode, encodeBatch } from "./codec.ts";
import type { GuestMessage } from "./guest-messages.ts";
import { CREDIT, isPacketOf, SOUND } from "./tunnel-packets.ts";

const MAX_BATCH_BYTES = 50_000;
const MAX_IN_FLIGHT = 16;
const MAX_URGENT_IN_FLIGHT = 64;

/** The part of the secure channel that the queue sends to. */
export interface OutgoingChannel {
  /** How many messages the host has not acknowledged yet. */
  readonly inFlight: number;
  send(message: Uint8Array, now: number): void;
}

/**
 * Holds outgoing messages until the secure channel can take them, and sends them in batches. A
 * tunnel's sound and credits are urgent: they overtake the rest, and have room of their own.
 */
export class SendQueue {
  private readonly pending: (string | Uint8Array)[] = [];
  private readonly urgent: Uint8Array[] = [];
  /** For each message in flight, from the oldest on, whether it is urgent. */
  private readonly sent: boolean[] = [];

  /** Queues a message. A JSON message that is too large for a batch is dropped. */
  add(message: GuestMessage): void {
    const encoded = encode(message);
    if (typeof encoded !== "string" && isPacketOf(message, SOUND, CREDIT)) {
      this.urgent.push(encoded);
    } else if (typeof encoded !== "string" || utf8(encoded).length < MAX_BATCH_BYTES) {
      this.pending.push(encoded);
    }
  }

  flush(channel: OutgoingChannel, now: number): void {
    this.sent.splice(0, this.sent.length - channel.inFlight);
    let urgentInFlight = this.sent.filter(Boolean).length;
    for (const packet of this.urgent.splice(0, MAX_URGENT_IN_FLIGHT - urgentInFlight)) {
      urgentInFlight++;
      this.sent.push(true);
      channel.send(packet, now);
    }
    while (this.pending.length > 0 && channel.inFlight - urgentInFlight < MAX_IN_FLIGHT) {
      this.sent.push(false);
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
