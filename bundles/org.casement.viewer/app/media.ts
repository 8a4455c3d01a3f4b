import type { Send } from "./room/messages.ts";

export type Negotiation =
  | { kind: "offer" | "answer"; sdp: string }
  | { kind: "candidate"; candidate: string; mid: string | null };

export interface Lanes {
  attachData(channel: RTCDataChannel): void;
  attachTrack(track: MediaStreamTrack): void;
}

/** The peer connection of one subscription. The publisher makes the offer. */
export class Media {
  static everConnected = false;
  protected readonly peer = new RTCPeerConnection();
  protected readonly line: number;
  protected readonly send: Send;
  private steps: Promise<void> = Promise.resolve();

  constructor(line: number, send: Send, lanes?: Lanes) {
    this.line = line;
    this.send = send;
    const channel = this.peer.createDataChannel("picture", { negotiated: true, id: 0 });
    lanes?.attachData(channel);
    this.peer.ontrack = ({ receiver, track }) => {
      if (track.kind === "video") {
        receiver.jitterBufferTarget = 0;
      }
      lanes?.attachTrack(track);
    };
    this.peer.onicecandidate = ({ candidate }) => {
      if (candidate?.candidate) {
        this.negotiate({
          kind: "candidate",
          candidate: candidate.candidate,
          mid: candidate.sdpMid,
        });
      }
    };
    this.peer.oniceconnectionstatechange = () => {
      Media.everConnected ||= this.peer.iceConnectionState === "connected";
      if (this.peer.iceConnectionState === "failed") {
        this.fail("No network path was found; a firewall may be blocking UDP.");
      }
    };
  }

  receive(data: Negotiation): void {
    this.inTurn(() => this.apply(data));
  }

  fail(reason: string): void {
    this.send({ type: "broken", line: this.line, reason });
  }

  close(): void {
    this.peer.close();
  }

  protected inTurn(step: () => Promise<void>): void {
    this.steps = this.steps.then(step).catch(() => this.fail("No connection could be agreed on."));
  }

  /** The description goes out first, so that it precedes its candidates. */
  protected async describe(kind: "offer" | "answer"): Promise<void> {
    const own = await (kind === "offer" ? this.peer.createOffer() : this.peer.createAnswer());
    this.negotiate({ kind, sdp: own.sdp ?? "" });
    await this.peer.setLocalDescription(own);
  }

  private negotiate(data: Negotiation): void {
    this.send({ type: "negotiate", line: this.line, data });
  }

  private async apply(data: Negotiation): Promise<void> {
    if (data.kind === "candidate") {
      // One unusable address is no failure while others remain.
      await this.peer
        .addIceCandidate({ candidate: data.candidate, sdpMid: data.mid })
        .catch(() => undefined);
    } else if (data.kind === "offer") {
      await this.peer.setRemoteDescription({ type: "offer", sdp: data.sdp });
      await this.describe("answer");
    } else if (data.kind === "answer") {
      // The default start of 300 kbit/s would blur a screen for many seconds.
      const sdp = data.sdp.replace(
        /^a=rtpmap:(\d+) VP8\/90000/m,
        "$&\r\na=fmtp:$1 x-google-start-bitrate=2500",
      );
      await this.peer.setRemoteDescription({ type: "answer", sdp });
    }
  }
}
