import {
  ACK,
  DATA,
  END,
  HEADER_BYTES,
  MAX_IN_FLIGHT_BYTES,
  MIN_FRAME_BYTES,
  type Path,
  positionOf,
} from "./frames.ts";

const HOLD_BACK_BYTES = 2 << 20;
/** A sender that keeps to its window cannot exceed this. */
const MAX_BUFFERED_BYTES = HOLD_BACK_BYTES + 2 * MAX_IN_FLIGHT_BYTES;
const MAX_HELD_BACK = MAX_BUFFERED_BYTES / MIN_FRAME_BYTES;

const cost = (bytes: Uint8Array) => Math.max(MIN_FRAME_BYTES, bytes.length);

/**
 * Puts a stream's frames back in order. It holds its acknowledgements back while much waits for a
 * late frame, which stops the sender.
 */
export class FrameReceiver {
  private readonly deliver: (bytes: Uint8Array) => void;
  private readonly early = new Map<number, Uint8Array>();
  private readonly unacknowledged: Path[] = [];
  private received = 0;
  private length: number | undefined;
  private buffered = 0;

  constructor(deliver: (bytes: Uint8Array) => void) {
    this.deliver = deliver;
  }

  get isComplete(): boolean {
    return this.received === this.length;
  }

  /** Returns false if the sender has broken the protocol. A frame of an unknown kind is skipped. */
  receive(path: Path, frame: Uint8Array): boolean {
    if (frame.length < HEADER_BYTES) {
      return false;
    }
    const position = positionOf(frame);
    if (frame[0] === END) {
      if (this.length !== undefined) {
        return false;
      }
      this.length = position;
    } else if (frame[0] === DATA && frame.length > HEADER_BYTES) {
      if (position < this.received || this.early.has(position)) {
        return false;
      }
      this.add(position, frame.subarray(HEADER_BYTES));
    }
    this.unacknowledged.push(path);
    if (this.buffered <= HOLD_BACK_BYTES) {
      for (const each of this.unacknowledged.splice(0)) {
        each.send(Uint8Array.of(ACK));
      }
    }
    return (
      this.buffered <= MAX_BUFFERED_BYTES &&
      this.unacknowledged.length <= MAX_HELD_BACK &&
      this.received <= (this.length ?? Infinity)
    );
  }

  private add(position: number, bytes: Uint8Array): void {
    this.early.set(position, bytes);
    this.buffered += cost(bytes);
    for (let next = this.early.get(this.received); next; next = this.early.get(this.received)) {
      this.early.delete(this.received);
      this.buffered -= cost(next);
      this.received += next.length;
      this.deliver(next);
    }
  }
}
