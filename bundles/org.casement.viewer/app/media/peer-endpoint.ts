import { concatBytes } from "@noble/hashes/utils.js";
import { view } from "../protocol/bytes.ts";
import type { Send } from "../protocol/guest-messages.ts";

const COUNT = 1;
export const ASK = 2;
const ECHO = 3;

// Counting ticks keeps a page that slept from taking its own silence for the line's.
const QUIET_TICKS = 4;
const STALLED_TICKS = 9;

/** What shows or plays one connection's content. */
export interface Lanes {
  opened?(send: (message: Uint8Array) => void): void;
  received?(message: Uint8Array): void;
  attachTrack(track: MediaStreamTrack): void;
}

/** One end of one connection. It echoes probes, and tells the hub whether the other end is heard. */
export abstract class PeerEndpoint {
  readonly line: number;
  isFlowing = false;
  protected readonly send: Send;
  private silentTicks = -Infinity;
  private probes = 0;

  constructor(line: number, send: Send) {
    this.line = line;
    this.send = send;
  }

  get isQuiet(): boolean {
    return this.silentTicks >= QUIET_TICKS;
  }

  /** Comes four times a second. */
  tick(): void {
    this.report(this.isFlowing && ++this.silentTicks < STALLED_TICKS);
  }

  fail(reason: string): void {
    this.send({ type: "broken", line: this.line, reason });
  }

  abstract close(): void;

  protected abstract probe(probe: Uint8Array): void;

  protected heard(): void {
    this.silentTicks = 0;
    this.report(true);
  }

  protected probed(probe: Uint8Array): void {
    this.heard();
    if (probe.length >= 5 && (probe[0] === COUNT || probe[0] === ASK)) {
      this.probes++;
      if (probe[0] === ASK) {
        const echo = concatBytes(Uint8Array.of(ECHO), probe.subarray(1, 5), new Uint8Array(4));
        view(echo).setUint32(5, this.probes);
        this.probe(echo);
      }
    }
  }

  private report(flowing: boolean): void {
    if (flowing !== this.isFlowing) {
      this.isFlowing = flowing;
      this.send({ type: "flow", line: this.line, flowing });
    }
  }
}
