import { concatBytes } from "@noble/hashes/utils.js";
import { view } from "../protocol/bytes.ts";
import type { Send } from "../protocol/guest-messages.ts";
import type { Stereo } from "../sound/codec.ts";

// The kinds of probe. See docs/protocol.md.
const PLAIN_PROBE = 1;
export const ECHO_REQUEST = 2;
export const ECHO = 3;

// Silence is counted in ticks, not in time, so that a page that was suspended does not blame the
// connection.
const QUIET_TICKS = 4;
const STALLED_TICKS = 9;

/** Shows or plays what arrives on one connection. */
export interface TrackSink {
  /** The data channel is open, and `send` writes to it. */
  opened?(send: (message: Uint8Array) => void): void;
  /** A message has arrived on the data channel, which carries the exact lane. */
  received?(message: Uint8Array): void;
  /** The connection has probes that overtake its messages, and `send` sends one. */
  offerProbes?(send: (probe: Uint8Array) => void): void;
  probed?(probe: Uint8Array): void;
  /** Sound has arrived through the tunnel. */
  receivedSound?(sound: Stereo): void;
  /** The connection has got its video or audio track. */
  attachTrack(track: MediaStreamTrack): void;
}

/**
 * This guest's end of one media connection. It answers the other end's probes, and tells the hub
 * whether data is arriving.
 */
export abstract class PeerEndpoint {
  /** The connection's id, which the protocol calls `line`. */
  readonly line: number;
  isFlowing = false;
  protected readonly send: Send;
  private silentTicks = -Infinity;
  private probesReceived = 0;
  private probeSink: TrackSink | undefined;

  constructor(line: number, send: Send) {
    this.line = line;
    this.send = send;
  }

  /** True once nothing has arrived for a second. The connection may still count as flowing. */
  get isQuiet(): boolean {
    return this.silentTicks >= QUIET_TICKS;
  }

  /** The room calls this four times a second. */
  tick(): void {
    this.setFlowing(this.isFlowing && ++this.silentTicks < STALLED_TICKS);
  }

  /** Lets the sink send and receive probes. */
  shareProbes(sink: TrackSink): void {
    this.probeSink = sink;
    sink.offerProbes?.((probe) => this.sendProbe(probe));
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
    this.probeSink?.probed?.(probe);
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
