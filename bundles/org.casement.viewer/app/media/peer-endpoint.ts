import { concatBytes } from "@noble/hashes/utils.js";
import { view } from "../protocol/bytes.ts";
import type { Send } from "../protocol/guest-messages.ts";

const PLAIN_PROBE = 1;
export const ECHO_REQUEST = 2;
const ECHO = 3;

// Counting ticks keeps a page that slept from taking its own silence for the line's.
const QUIET_TICKS = 4;
const STALLED_TICKS = 9;

/** What shows or plays one connection's content. */
export interface TrackSink {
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
  private probesReceived = 0;

  constructor(line: number, send: Send) {
    this.line = line;
    this.send = send;
  }

  get isQuiet(): boolean {
    return this.silentTicks >= QUIET_TICKS;
  }

  /** Comes four times a second. */
  tick(): void {
    this.setFlowing(this.isFlowing && ++this.silentTicks < STALLED_TICKS);
  }

  fail(reason: string): void {
    this.send({ type: "broken", line: this.line, reason });
  }

  abstract close(): void;

  protected abstract sendProbe(probe: Uint8Array): void;

  protected markAlive(): void {
    this.silentTicks = 0;
    this.setFlowing(true);
  }

  protected receiveProbe(probe: Uint8Array): void {
    this.markAlive();
    if (probe.length >= 5 && (probe[0] === PLAIN_PROBE || probe[0] === ECHO_REQUEST)) {
      this.probesReceived++;
      if (probe[0] === ECHO_REQUEST) {
        const echo = concatBytes(Uint8Array.of(ECHO), probe.subarray(1, 5), new Uint8Array(4));
        view(echo).setUint32(5, this.probesReceived);
        this.sendProbe(echo);
      }
    }
  }

  private setFlowing(flowing: boolean): void {
    if (flowing !== this.isFlowing) {
      this.isFlowing = flowing;
      this.send({ type: "flow", line: this.line, flowing });
    }
  }
}
