import type { TrackSink } from "../media/peer-endpoint.ts";
import { Tunnel } from "../media/tunnel.ts";
import { WebRtcEndpoint } from "../media/webrtc-endpoint.ts";
import { tryWebRtc } from "../media/webrtc-support.ts";
import type { Send } from "../protocol/guest-messages.ts";
import type { ConnectionSetup, Priority } from "../protocol/model.ts";

/** A new connection has this many ticks to start flowing before it counts as interrupted. */
const GRACE_TICKS = 8;

/** A track that this guest is subscribed to. It stays the same when its connection is replaced. */
export class RemoteTrack {
  /** True while the hub has switched the track off for lack of bandwidth. */
  isSwitchedOff = false;
  /** True while the track has stopped arriving and is being reconnected. */
  isInterrupted = false;
  endpoint: WebRtcEndpoint | Tunnel | undefined;
  private readonly id: string;
  private readonly send: Send;
  private setup: ConnectionSetup;
  private createSink: (() => TrackSink) | undefined;
  private demand: { hidden: boolean; priority?: Priority } = { hidden: false };
  private hasFlowed = false;
  private ticksSinceConnect = 0;

  constructor(id: string, setup: ConnectionSetup, send: Send) {
    this.id = id;
    this.setup = setup;
    this.send = send;
  }

  get isTunnelled(): boolean {
    return this.setup.tunnel === true;
  }

  get isForwarded(): boolean {
    return this.setup.forwarded === true;
  }

  /** Opens the connection. `createSink` is called for it, and again for each that replaces it. */
  attach(createSink: () => TrackSink): void {
    if (!this.createSink) {
      this.createSink = createSink;
      this.renew(this.setup);
    }
  }

  /** Replaces the current connection with a new one. */
  renew(setup: ConnectionSetup): void {
    this.endpoint?.close();
    this.setup = setup;
    this.ticksSinceConnect = 0;
    const sink = this.createSink?.();
    if (sink && setup.tunnel) {
      this.endpoint = new Tunnel(setup.line, this.send, sink);
    } else if (sink) {
      this.endpoint = tryWebRtc(
        setup.line,
        this.send,
        () => new WebRtcEndpoint(setup, this.send, sink),
      );
      this.endpoint?.shareProbes(sink);
    }
  }

  /** Runs on every tick, and returns whether `isInterrupted` has changed. */
  updateInterrupted(): boolean {
    const before = this.isInterrupted;
    const flowing = this.endpoint?.isFlowing ?? false;
    this.ticksSinceConnect++;
    this.hasFlowed ||= flowing;
    this.isInterrupted =
      this.hasFlowed && !flowing && (before || this.ticksSinceConnect >= GRACE_TICKS);
    return this.isInterrupted !== before;
  }

  /** Tells the hub whether the track is on screen. A track that is not costs no bandwidth. */
  setVisible(visible: boolean): void {
    this.setDemand({ ...this.demand, hidden: !visible });
  }

  /** Sets how long the video lane waits for sound. */
  setVideoDelay(millis: number): void {
    if (this.endpoint instanceof WebRtcEndpoint) {
      this.endpoint.setVideoDelay(millis);
    }
  }

  /** Returns how an audio track that is not tunnelled has lately been playing. */
  measureSound(): ReturnType<WebRtcEndpoint["measureSound"]> {
    return this.endpoint instanceof WebRtcEndpoint ? this.endpoint.measureSound() : undefined;
  }

  /** Overrides the publisher's priority. Without an argument, it removes the override. */
  setPriority(priority?: Priority): void {
    this.setDemand({ ...this.demand, priority });
  }

  private setDemand(demand: typeof this.demand): void {
    if (demand.hidden !== this.demand.hidden || demand.priority !== this.demand.priority) {
      this.demand = demand;
      this.send({ type: "demand", track: this.id, ...demand });
    }
  }
}
