import { view } from "../protocol/bytes.ts";

const SHOWN = 1;
const PLAYING = 2;
const HOLD_MS = 50;
const LARGE_UPDATE_BYTES = 24 * 1024;

/** Acknowledges updates to the publisher, which paces its sending by these receipts. */
export class Receipts {
  private readonly channel: (message: Uint8Array) => void;
  private sentAt = -Infinity;
  private bytes = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(channel: (message: Uint8Array) => void) {
    this.channel = channel;
  }

  ready(): void {
    this.send(SHOWN, 0);
  }

  count(bytes: number): void {
    this.bytes += bytes;
  }

  /** Acknowledges an update. Small updates in quick succession share one receipt. */
  shown(serial: number): void {
    clearTimeout(this.timer);
    const confirm = () => {
      this.sentAt = performance.now();
      this.bytes = 0;
      this.send(SHOWN, serial);
    };
    if (this.bytes >= LARGE_UPDATE_BYTES || performance.now() - this.sentAt >= HOLD_MS) {
      confirm();
    } else {
      this.timer = setTimeout(confirm, HOLD_MS);
    }
  }

  playing(run: number): void {
    this.send(PLAYING, run);
  }

  private send(type: number, number: number): void {
    const message = Uint8Array.of(type, 0, 0, 0, 0);
    view(message).setUint32(1, number);
    this.channel(message);
  }
}
