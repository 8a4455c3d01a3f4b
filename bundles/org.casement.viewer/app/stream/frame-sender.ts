import { view } from "../protocol/bytes.ts";
import { DelayPacer } from "./delay-pacer.ts";
import {
  DATA,
  END,
  HEADER_BYTES,
  MAX_IN_FLIGHT_BYTES,
  MIN_FRAME_BYTES,
  type Path,
  PING,
  PONG,
  PROBE_BYTES,
  writeFrame,
} from "./frames.ts";

const PROBE_MS = 15;
/** The recipient can put any time into its answer to a probe. */
const MAX_ROUND_TRIP_MS = 10_000;
const MIN_WINDOW_BYTES = 16 * 1024;
const MAX_DIRECT_BYTES = 64 * 1024;
const MAX_TUNNEL_BYTES = 16 * 1024;
const TUNNEL_WINDOW = 8;

interface Load {
  frames: { cost: number; at: number }[];
  bytes: number;
  isUp: boolean;
}

/** Cuts a stream into frames, and spreads them over its paths at the DelayPacer's rate. */
export class FrameSender {
  private readonly first: Path;
  private readonly isTunnel: boolean;
  private readonly pacer: DelayPacer;
  private readonly paths = new Map<Path, Load>();
  private position = 0;
  private inFlight = 0;
  private probeAt: number;

  constructor(first: Path, isTunnel: boolean, now: number) {
    this.first = first;
    this.isTunnel = isTunnel;
    this.pacer = new DelayPacer(isTunnel, now);
    this.probeAt = now;
    this.add(first, now);
  }

  /** Whether one SCTP association, which halves its window at each loss, could hold it back. */
  get wantsMorePaths(): boolean {
    return !this.isTunnel && this.pacer.isFar;
  }

  /** The path carries data once it has acknowledged an empty frame. */
  add(path: Path, now: number): void {
    this.paths.set(path, { frames: [], bytes: 0, isUp: false });
    this.transmit(path, writeFrame(DATA, this.position), 0, now);
  }

  isUp(path: Path): boolean {
    return this.paths.get(path)?.isUp ?? false;
  }

  acknowledged(path: Path, now: number): void {
    const load = this.paths.get(path);
    const oldest = load?.frames.shift();
    if (load && oldest) {
      load.bytes -= oldest.cost;
      this.inFlight -= oldest.cost;
      load.isUp = true;
      this.pacer.delivered(oldest.cost);
      if (this.isTunnel) {
        this.pacer.measured(now - oldest.at, now);
      }
    }
  }

  probed(probe: Uint8Array, now: number): void {
    if (probe.length === PROBE_BYTES && probe[0] === PONG) {
      const roundTrip = now - view(probe).getFloat64(1);
      if (roundTrip >= 0 && roundTrip <= MAX_ROUND_TRIP_MS) {
        this.pacer.measured(roundTrip, now);
      }
    }
  }

  /** Sends one frame if it is due, and returns how many of the bytes that has taken. */
  write(bytes: Uint8Array, now: number): number {
    if (!this.isTunnel && this.isUp(this.first) && now >= this.probeAt) {
      this.probeAt = now + PROBE_MS;
      const probe = new Uint8Array(PROBE_BYTES).fill(PING);
      view(probe).setFloat64(1, now);
      this.first.probe(probe);
    }
    const path = this.choosePath();
    if (!path || now < this.pacer.dueAt(now)) {
      return 0;
    }
    const taken = bytes.subarray(0, this.frameBytes);
    const cost = Math.max(MIN_FRAME_BYTES, taken.length);
    this.transmit(path, writeFrame(DATA, this.position, taken), cost, now);
    this.position += taken.length;
    this.pacer.sent(taken.length, now);
    return taken.length;
  }

  /** Marks the end of the stream. Returns false if no path has room for that yet. */
  end(now: number): boolean {
    const path = this.choosePath();
    if (path) {
      this.transmit(path, writeFrame(END, this.position), 0, now);
    }
    return path !== undefined;
  }

  /** When to call `write` again. It is infinite while only an acknowledgement can help. */
  wakeAt(now: number): number {
    return this.choosePath()
      ? Math.min(this.isTunnel ? Infinity : this.probeAt, this.pacer.dueAt(now))
      : Infinity;
  }

  private get frameBytes(): number {
    const { isTunnel, pacer } = this;
    // The tunnel's few frames must last for a round trip.
    const least = isTunnel ? (0.6 * pacer.window) / TUNNEL_WINDOW : 0;
    const largest = (isTunnel ? MAX_TUNNEL_BYTES : MAX_DIRECT_BYTES) - HEADER_BYTES;
    return Math.floor(Math.min(largest, Math.max(MIN_FRAME_BYTES, least, pacer.frameBytes)));
  }

  /**
   * Takes the path with the least in flight. The first is left to the probes once there are others,
   * so that those measure the network and not a congestion window.
   */
  private choosePath(): Path | undefined {
    const window = Math.max(MIN_WINDOW_BYTES, this.pacer.window);
    if (
      !this.isUp(this.first) ||
      this.inFlight >= Math.min(window, MAX_IN_FLIGHT_BYTES - MAX_DIRECT_BYTES)
    ) {
      return undefined;
    }
    let best = this.first;
    let least = Infinity;
    for (const [path, { frames, bytes, isUp }] of this.paths) {
      if (this.isTunnel && frames.length >= TUNNEL_WINDOW) {
        return undefined;
      }
      if (isUp && path !== this.first && bytes < least) {
        best = path;
        least = bytes;
      }
    }
    return best;
  }

  private transmit(path: Path, frame: Uint8Array<ArrayBuffer>, cost: number, at: number): void {
    const load = this.paths.get(path) as Load;
    load.frames.push({ cost, at });
    load.bytes += cost;
    this.inFlight += cost;
    path.send(frame);
  }
}
