import { concatBytes } from "@noble/hashes/utils.js";
import { utf8, view } from "../secure/bytes.ts";
import type { Packet } from "./messages.ts";

const LARGEST_BATCH = 50_000;
const MOST_UNDER_WAY = 16;

/** No JSON text starts with this byte. */
const PACKET = 0;
const PACKET_HEAD = 5;

export interface Outlet {
  readonly underWay: number;
  send(message: Uint8Array, now: number): void;
}

/** Messages that wait for room in the secure channel. What has gathered goes as one array. */
export class Mailbox {
  private readonly waiting: (string | Uint8Array)[] = [];

  add(message: object): void {
    if ("payload" in message) {
      const { line, payload } = message as Packet;
      const packet = concatBytes(Uint8Array.of(PACKET, 0, 0, 0, 0), payload);
      view(packet).setUint32(1, line);
      this.waiting.push(packet);
      return;
    }
    const text = JSON.stringify(message);
    if (utf8(text).length < LARGEST_BATCH) {
      this.waiting.push(text);
    }
  }

  flush(channel: Outlet, now: number): void {
    while (this.waiting.length > 0 && channel.underWay < MOST_UNDER_WAY) {
      channel.send(this.take(), now);
    }
  }

  private take(): Uint8Array {
    const [first] = this.waiting;
    if (first instanceof Uint8Array) {
      this.waiting.shift();
      return first;
    }
    let size = 0;
    const full = this.waiting.findIndex((each) => {
      size += typeof each === "string" ? utf8(each).length + 1 : Infinity;
      return size > LARGEST_BATCH;
    });
    return utf8(`[${this.waiting.splice(0, full < 0 ? Infinity : full)}]`);
  }
}

/** The messages in what the channel has delivered. What is malformed gives none. */
export function unwrap<Message>(bytes: Uint8Array): (Message | Packet)[] {
  if (bytes[0] === PACKET && bytes.length > PACKET_HEAD) {
    return [
      { type: "packet", line: view(bytes).getUint32(1), payload: bytes.subarray(PACKET_HEAD) },
    ];
  }
  try {
    return [JSON.parse(new TextDecoder().decode(bytes))]
      .flat()
      .filter((each) => typeof each?.type === "string");
  } catch {
    return [];
  }
}
