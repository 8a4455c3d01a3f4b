// The subscriber's end of the packet stream. See docs/protocol.md, and StreamReceiver.java.
import { view } from "../protocol/bytes.ts";

const PADDING = 0;
const SEGMENT = 1;
const PARITY = 2;
const ACK = 3;
const WANTS_ACK = 0x80;

const MAX_SEGMENT_BYTES = 1120;
const MAX_GROUP = 16;
const WINDOW_SEGMENTS = 4096;
const MAX_MESSAGE_BYTES = 64 * 1024;
const ACK_BITS = 128;

/** The XOR of the lengths and of the bytes of `count` consecutive segments. */
interface Parity {
  count: number;
  lengths: number;
  bytes: Uint8Array;
}

export class MalformedStream extends Error {}

/**
 * Turns packets that may be lost, repeated or reordered back into messages. It has no timers, which
 * a background tab would slow: it acknowledges when asked to, and when a packet that it has
 * reported missing fills a gap.
 */
export class StreamReceiver {
  private readonly deliver: (message: Uint8Array) => void;
  private readonly recentNumbers = new Int32Array(ACK_BITS).fill(-1);
  /** Delivered segments stay for as long as a parity packet may need them. */
  private readonly segments = new Map<number, Uint8Array>();
  private readonly parities = new Map<number, Parity>();
  private readonly length = new Uint8Array(4);
  private unfinished = this.length;
  private filled = 0;
  private highest = -1;
  private reportedHighest = -1;
  private delivered = 0;
  private earlierMessages = 0;

  constructor(deliver: (message: Uint8Array) => void) {
    this.deliver = deliver;
  }

  /** Counts a message of data channel 0. The stream is held back until all of those have come. */
  countEarlierMessage(): void {
    this.earlierMessages++;
    this.assemble(this.takeInOrder());
  }

  /** Takes a packet. The reply goes before any message, whose decoding would delay it. */
  receive(packet: Uint8Array, reply: (ack: Uint8Array) => void): void {
    const fields = view(packet);
    if (packet.length < 5 || fields.getInt32(1) < 0 || !this.store(packet, fields)) {
      return;
    }
    const number = fields.getInt32(1);
    this.highest = Math.max(this.highest, number);
    if (this.highest - number < ACK_BITS) {
      this.recentNumbers[number % ACK_BITS] = number;
    }
    const ready = this.takeInOrder();
    if (fields.getUint8(0) & WANTS_ACK || (number < this.reportedHighest && ready.length > 0)) {
      this.reportedHighest = this.highest;
      reply(this.ack());
    }
    this.assemble(ready);
  }

  /** Keeps what the packet holds, and returns false if it is malformed or of an unknown kind. */
  private store(packet: Uint8Array, fields: DataView): boolean {
    const kind = fields.getUint8(0) & ~WANTS_ACK;
    if (kind === SEGMENT && isSegmentSize(packet.length - 9)) {
      this.addSegment(fields.getInt32(5), packet.subarray(9));
      return true;
    }
    if (kind === PARITY && isSegmentSize(packet.length - 12)) {
      const [first, count] = [fields.getInt32(5), fields.getUint8(9)];
      const isValid = count >= 1 && count <= MAX_GROUP;
      if (isValid && first >= 0 && this.isExpected(first + count - 1)) {
        const bytes = packet.subarray(12);
        this.parities.set(first, { count, lengths: fields.getUint16(10), bytes });
        this.repair(first);
      }
      return isValid;
    }
    return kind === PADDING;
  }

  private addSegment(index: number, bytes: Uint8Array): void {
    if (this.isExpected(index) && !this.segments.has(index)) {
      this.segments.set(index, bytes);
      for (let back = 0; back < MAX_GROUP; back++) {
        this.repair(index - back);
      }
    }
  }

  private isExpected(index: number): boolean {
    return index >= this.delivered && index - this.delivered < WINDOW_SEGMENTS;
  }

  /** Rebuilds a segment of the group that starts at `first`, if it alone is missing. */
  private repair(first: number): void {
    const parity = this.parities.get(first);
    if (!parity) {
      return;
    }
    const group = Array.from({ length: parity.count }, (_, i) => this.segments.get(first + i));
    const present = group.filter((segment) => segment !== undefined);
    if (present.length >= parity.count - 1) {
      this.parities.delete(first);
    }
    const size = present.reduce((sum, { length }) => sum ^ length, parity.lengths);
    if (present.length === parity.count - 1 && size >= 1 && size <= parity.bytes.length) {
      const bytes = parity.bytes
        .subarray(0, size)
        .map((byte, i) => present.reduce((sum, segment) => sum ^ (segment[i] ?? 0), byte));
      this.segments.set(first + group.indexOf(undefined), bytes);
    }
  }

  private takeInOrder(): Uint8Array[] {
    const ready: Uint8Array[] = [];
    let next = this.segments.get(this.delivered);
    while (next) {
      if (this.delivered > 0) {
        ready.push(next);
      } else if (next.length !== 4) {
        throw new MalformedStream("The stream does not start with a count.");
      } else if (view(next).getUint32(0) > this.earlierMessages) {
        break;
      }
      this.segments.delete(this.delivered - MAX_GROUP);
      this.parities.delete(this.delivered - MAX_GROUP);
      next = this.segments.get(++this.delivered);
    }
    return ready;
  }

  private ack(): Uint8Array {
    const ack = new Uint8Array(9 + ACK_BITS / 8);
    const fields = view(ack);
    fields.setUint8(0, ACK);
    fields.setUint32(1, this.delivered);
    fields.setUint32(5, this.highest);
    for (let back = 0; back < ACK_BITS && back <= this.highest; back++) {
      const number = this.highest - back;
      if (this.recentNumbers[number % ACK_BITS] === number) {
        const at = 9 + (back >> 3);
        fields.setUint8(at, fields.getUint8(at) | (1 << (back & 7)));
      }
    }
    return ack;
  }

  private assemble(segments: Uint8Array[]): void {
    for (let rest of segments) {
      while (rest.length > 0) {
        const part = rest.subarray(0, this.unfinished.length - this.filled);
        this.unfinished.set(part, this.filled);
        this.filled += part.length;
        rest = rest.subarray(part.length);
        if (this.unfinished === this.length && this.filled === 4) {
          this.startMessage(view(this.length).getUint32(0));
        }
        if (this.filled === this.unfinished.length) {
          const message = this.unfinished;
          this.unfinished = this.length;
          this.filled = 0;
          this.deliver(message);
        }
      }
    }
  }

  private startMessage(size: number): void {
    if (size > MAX_MESSAGE_BYTES) {
      throw new MalformedStream("A message in the stream is too long.");
    }
    this.unfinished = new Uint8Array(size);
    this.filled = 0;
  }
}

function isSegmentSize(bytes: number): boolean {
  return bytes >= 1 && bytes <= MAX_SEGMENT_BYTES;
}
