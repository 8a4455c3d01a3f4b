// Carries a clipboard's text in signals. The control bundle's TextSender and TextReceiver do the same.

/** The most text that is carried, in bytes of UTF-8. */
export const MAX_TEXT_BYTES = 1 << 20;
/** Its base64 fits in one signal. */
const CHUNK_BYTES = 2925;
const CHUNKS_PER_RECEIPT = 4;
const WINDOW = 2 * CHUNKS_PER_RECEIPT;
const RETRY_MS = 2000;
const STALL_MS = 15_000;
const MS_PER_CHUNK = 50;
const BURST_MS = 100 * MS_PER_CHUNK;

/**
 * Sends texts in chunks, one text after the other. It leaves most of the rate limit for signals to
 * input, keeps little in flight, and repeats what was dropped.
 */
export class TextSender {
  private readonly signal: (text: string) => void;
  private texts: { id: number; chunks: number; bytes: Uint8Array }[] = [];
  private sent = 0;
  private received = 0;
  private progressAt = 0;
  private retryAt = 0;
  /** The time up to which the chunks so far have used the rate. */
  private usedUntil = -Infinity;

  constructor(signal: (text: string) => void) {
    this.signal = signal;
  }

  /** How much of a text of several chunks has arrived, while one is being sent. */
  get percent(): number | undefined {
    const chunks = this.texts[0]?.chunks ?? 0;
    return chunks > WINDOW ? Math.floor((100 * this.received) / chunks) : undefined;
  }

  /** Queues a text that is not empty. Ids must rise. */
  send(id: number, bytes: Uint8Array, now: number): void {
    if (this.texts.push({ id, chunks: Math.ceil(bytes.length / CHUNK_BYTES), bytes }) === 1) {
      this.sent = this.received = 0;
      this.noteProgress(now);
    }
  }

  /** Takes the receiver's receipts, and ignores other signals. */
  receive(line: string, now: number): void {
    const [, id, count] = /^got (\d{1,9}) (\d{1,3})$/.exec(line) ?? [];
    const [current] = this.texts;
    if (current?.id === Number(id) && Number(count) > this.received) {
      this.received = Number(count);
      this.sent = Math.max(this.sent, this.received);
      if (this.received >= current.chunks) {
        this.texts.shift();
        this.sent = this.received = 0;
      }
      this.noteProgress(now);
    }
  }

  /** Sends what is due. Returns false if it has given up, and dropped all its texts. */
  tick(now: number): boolean {
    if (this.texts.length > 0 && now - this.progressAt >= STALL_MS) {
      this.clear();
      return false;
    }
    if (now >= this.retryAt) {
      this.sent = this.received;
      this.retryAt = now + RETRY_MS;
    }
    this.fillWindow(now);
    return true;
  }

  clear(): void {
    this.texts = [];
  }

  private noteProgress(now: number): void {
    this.progressAt = now;
    this.retryAt = now + RETRY_MS;
    this.fillWindow(now);
  }

  private fillWindow(now: number): void {
    const [current] = this.texts;
    while (
      current &&
      this.sent < Math.min(current.chunks, this.received + WINDOW) &&
      this.usedUntil < now + BURST_MS
    ) {
      this.usedUntil = Math.max(this.usedUntil, now) + MS_PER_CHUNK;
      const index = this.sent++;
      const chunk = current.bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES);
      const base64 = btoa(String.fromCharCode(...chunk));
      this.signal(`text ${current.id} ${index} ${current.chunks} ${base64}`);
    }
  }
}

/** Puts a sender's chunks together. A text comes out whole, once, or not at all. */
export class TextReceiver {
  private readonly signal: (text: string) => void;
  private binary = "";
  private chunks = 0;
  private received = 0;
  private progressAt = 0;
  /** The id of the latest text of which anything has arrived. */
  latest = 0;

  constructor(signal: (text: string) => void) {
    this.signal = signal;
  }

  /** How much of a text of several chunks has arrived, while one is on its way. */
  percent(now: number): number | undefined {
    const isBusy = this.received < this.chunks && now - this.progressAt < STALL_MS;
    return isBusy && this.chunks > WINDOW
      ? Math.floor((100 * this.received) / this.chunks)
      : undefined;
  }

  /** Returns the text that this signal completes, and ignores signals that are no chunks. */
  receive(line: string, now: number): string | undefined {
    const chunk = /^text (\d{1,9}) (\d{1,3}) (\d{1,3}) ([A-Za-z0-9+/=]+)$/.exec(line);
    const [id = -1, index = 0, chunks = 0] = chunk?.slice(1, 4).map(Number) ?? [];
    if (id < this.latest) {
      return undefined;
    }
    if (id > this.latest) {
      this.drop();
      this.latest = id;
      this.chunks = chunks;
    }
    const isNext = index === this.received && this.received < this.chunks;
    const whole = isNext ? this.append(chunk?.[4] ?? "", now) : undefined;
    if ((index + 1) % CHUNKS_PER_RECEIPT === 0 || index + 1 === this.chunks) {
      this.signal(`got ${id} ${this.received}`);
    }
    return whole;
  }

  /** Forgets the text that is on its way, and takes no more of it. */
  drop(): void {
    this.binary = "";
    this.chunks = this.received = 0;
  }

  private append(base64: string, now: number): string | undefined {
    try {
      this.binary += atob(base64);
      this.progressAt = now;
      if (this.binary.length > MAX_TEXT_BYTES) {
        this.drop();
      } else if (++this.received === this.chunks) {
        const bytes = Uint8Array.from(this.binary, (byte) => byte.charCodeAt(0));
        this.binary = "";
        return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
      }
    } catch {
      this.drop();
    }
    return undefined;
  }
}
