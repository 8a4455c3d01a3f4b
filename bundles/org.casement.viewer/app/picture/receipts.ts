import { view } from "../protocol/bytes.ts";
import type { Capabilities } from "./decoder.ts";

const SHOWN = 1;
const PLAYING = 2;
const ACCEPTS_HISTORY = 3;
const ACCEPTS_JPEG = 4;
const SHOWN_PROBE = 4;

const HOLD_MS = 50;
const REPEAT_MS = 120;
const LARGE_UPDATE_BYTES = 24 * 1024;

type Channel = (message: Uint8Array) => void;

/** Acknowledges updates to the publisher, which paces its sending by these receipts. */
export class Receipts {
  private readonly channel: Channel;
  private sentAt = -Infinity;
  private bytes = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(channel: Channel) {
    this.channel = channel;
  }

  /** A publisher of version 1 ignores the capabilities. */
  ready({ cacheBytes, decodeJpeg }: Capabilities): void {
    this.channel(message(ACCEPTS_HISTORY, cacheBytes));
    if (decodeJpeg) {
      this.channel(message(ACCEPTS_JPEG, 0));
    }
    this.channel(message(SHOWN, 0));
  }

  count(bytes: number): void {
    this.bytes += bytes;
  }

  /**
   * Acknowledges an update. Small updates in quick succession share one receipt. With `probes`,
   * receipts go that way, where a lost one does not hold up the next; only the last of a series is
   * also sent reliably.
   */
  shown(serial: number, probes?: Channel): void {
    clearTimeout(this.timer);
    const confirm = () => {
      this.sentAt = performance.now();
      this.bytes = 0;
      const reliably = () => this.channel(message(SHOWN, serial));
      if (probes) {
        probes(message(SHOWN_PROBE, serial));
        this.timer = setTimeout(reliably, REPEAT_MS);
      } else {
        reliably();
      }
    };
    if (this.bytes >= LARGE_UPDATE_BYTES || performance.now() - this.sentAt >= HOLD_MS) {
      confirm();
    } else {
      this.timer = setTimeout(confirm, HOLD_MS);
    }
  }

  playing(run: number): void {
    this.channel(message(PLAYING, run));
  }
}

function message(type: number, number: number): Uint8Array {
  const bytes = Uint8Array.of(type, 0, 0, 0, 0);
  view(bytes).setUint32(1, number);
  return bytes;
}
