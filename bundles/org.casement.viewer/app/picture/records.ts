export const MAX_RECORD_BYTES = 2 << 20;
const HEADER_BYTES = 5;

/** A correct publisher waits for receipts long before so much is queued. */
const MAX_WAITING_BYTES = 64 << 20;

export class MalformedPicture extends Error {}

export function check(condition: boolean, message: string): asserts condition {
  if (!condition) {
    throw new MalformedPicture(message);
  }
}

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Reads the big-endian fields of a record's body. */
export class Fields {
  private readonly bytes: Uint8Array;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  u8(): number {
    const value = this.bytes[this.at++];
    check(value !== undefined, "A record is cut short.");
    return value;
  }

  u16(): number {
    return (this.u8() << 8) | this.u8();
  }

  i16(): number {
    return (this.u16() << 16) >> 16;
  }

  u32(): number {
    return this.u16() * 65536 + this.u16();
  }

  rect(): Rect {
    return { x: this.u16(), y: this.u16(), width: this.u16(), height: this.u16() };
  }

  rest(): Uint8Array {
    return this.bytes.subarray(this.at);
  }
}

/** Applies a record. If it returns a promise, the next record waits for that. */
type RecordHandler = (type: number, body: Fields) => Promise<void> | undefined;

/** Reassembles the exact lane's records from messages, which may split a record at any byte. */
export class RecordReader {
  private readonly onRecord: RecordHandler;
  private readonly header = new Uint8Array(HEADER_BYTES);
  private body: Uint8Array | undefined;
  private filled = 0;
  private backlog: Promise<void> | undefined;
  private waitingBytes = 0;

  constructor(onRecord: RecordHandler) {
    this.onRecord = onRecord;
  }

  /** Returns a promise if the message cannot be applied at once. */
  push(message: Uint8Array): Promise<void> | undefined {
    this.waitingBytes += message.length;
    check(this.waitingBytes <= MAX_WAITING_BYTES, "More arrives than can be decoded.");
    const read = () => {
      this.waitingBytes -= message.length;
      return this.read(message);
    };
    const backlog: Promise<void> | undefined = (
      this.backlog ? this.backlog.then(read) : read()
    )?.then(() => {
      this.backlog = this.backlog === backlog ? undefined : this.backlog;
    });
    this.backlog = backlog;
    return backlog;
  }

  private read(message: Uint8Array): Promise<void> | undefined {
    let rest = message;
    for (;;) {
      const target = this.body ?? this.header;
      const count = Math.min(target.length - this.filled, rest.length);
      target.set(rest.subarray(0, count), this.filled);
      rest = rest.subarray(count);
      this.filled += count;
      if (this.filled < target.length) {
        return undefined;
      }
      this.filled = 0;
      if (this.body) {
        this.body = undefined;
        const applying = this.onRecord(this.header[0] ?? 0, new Fields(target));
        if (applying) {
          return applying.then(() => this.read(rest));
        }
      } else {
        const length = new Fields(this.header.subarray(1)).u32();
        check(length <= MAX_RECORD_BYTES, "A record is too long.");
        this.body = new Uint8Array(length);
      }
    }
  }
}
