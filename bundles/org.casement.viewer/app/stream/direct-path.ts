import { configurationOf } from "../media/webrtc-support.ts";
import type { ConnectionSetup, Negotiation } from "../protocol/model.ts";
import type { Path } from "./frames.ts";

/** Silence is counted in ticks, so that a page that was suspended does not blame the path. */
const MAX_SILENT_TICKS = 20;
const TICKS_PER_KEEP_ALIVE = 2;

export interface PathListener {
  negotiate(data: Negotiation): void;
  received(path: Path, frame: Uint8Array): void;
  probed(path: Path, probe: Uint8Array<ArrayBuffer>): void;
}

/** One of a stream's WebRTC connections. The sender makes the offer. */
export class DirectPath implements Path {
  wasHeard = false;
  private readonly peer: RTCPeerConnection;
  private readonly frames: RTCDataChannel;
  private readonly probes: RTCDataChannel;
  private readonly sends: boolean;
  private readonly listener: PathListener;
  private readonly unsent: Uint8Array<ArrayBuffer>[] = [];
  private operations = Promise.resolve();
  private silentTicks = 0;
  private idleTicks = 0;
  private hasFailed = false;

  /** Throws if the browser allows no further connection. */
  constructor(setup: ConnectionSetup, sends: boolean, listener: PathListener) {
    this.sends = sends;
    this.listener = listener;
    this.peer = new RTCPeerConnection(configurationOf(setup));
    this.frames = this.openChannel({ id: 0 }, (frame) => listener.received(this, frame));
    this.frames.onopen = () => {
      for (const frame of this.unsent.splice(0)) {
        this.send(frame);
      }
    };
    this.probes = this.openChannel({ id: 1, ordered: false, maxRetransmits: 0 }, (probe) =>
      listener.probed(this, probe),
    );
    this.peer.onicecandidate = ({ candidate: found }) => {
      if (found?.candidate) {
        listener.negotiate({ kind: "candidate", candidate: found.candidate, mid: found.sdpMid });
      }
    };
    if (sends) {
      this.enqueue(async () => this.describe("offer", await this.peer.createOffer()));
    }
  }

  /** Whether it has failed, or has heard nothing for five seconds. */
  get isDead(): boolean {
    return this.hasFailed || this.silentTicks >= MAX_SILENT_TICKS;
  }

  /** Takes the other end's offer, answer or ICE candidate. */
  accept(data: Negotiation): void {
    const { peer } = this;
    this.enqueue(async () => {
      if (data.kind === "candidate") {
        // One unusable candidate is not a failure, because another may work.
        await peer
          .addIceCandidate({ candidate: data.candidate, sdpMid: data.mid })
          .catch(() => undefined);
      } else if (data.kind === (this.sends ? "answer" : "offer")) {
        await peer.setRemoteDescription({ type: data.kind, sdp: data.sdp });
        if (!this.sends) {
          await this.describe("answer", await peer.createAnswer());
        }
      }
    });
  }

  /** Call it four times a second. */
  tick(): void {
    this.silentTicks++;
    if (++this.idleTicks >= TICKS_PER_KEEP_ALIVE) {
      this.probe(Uint8Array.of(0));
    }
  }

  send(frame: Uint8Array<ArrayBuffer>): void {
    if (this.frames.readyState === "connecting") {
      this.unsent.push(frame);
    } else {
      this.transmit(this.frames, frame);
    }
  }

  probe(probe: Uint8Array<ArrayBuffer>): void {
    this.transmit(this.probes, probe);
  }

  close(): void {
    this.peer.close();
  }

  private transmit(channel: RTCDataChannel, message: Uint8Array<ArrayBuffer>): void {
    this.idleTicks = 0;
    try {
      if (channel.readyState === "open") {
        channel.send(message);
      }
    } catch {
      this.hasFailed = true;
    }
  }

  /** The description is sent before it is applied, so that it precedes its candidates. */
  private describe(kind: "offer" | "answer", made: RTCSessionDescriptionInit): Promise<void> {
    this.listener.negotiate({ kind, sdp: made.sdp ?? "" });
    return this.peer.setLocalDescription(made);
  }

  private enqueue(operation: () => Promise<void>): void {
    this.operations = this.operations.then(operation).catch(() => {
      this.hasFailed = true;
    });
  }

  private openChannel(
    options: RTCDataChannelInit,
    receive: (message: Uint8Array<ArrayBuffer>) => void,
  ): RTCDataChannel {
    const channel = this.peer.createDataChannel("", { negotiated: true, ...options });
    channel.binaryType = "arraybuffer";
    channel.onmessage = ({ data }: MessageEvent<unknown>) => {
      if (data instanceof ArrayBuffer) {
        this.wasHeard = true;
        this.silentTicks = 0;
        receive(new Uint8Array(data));
      }
    };
    return channel;
  }
}
