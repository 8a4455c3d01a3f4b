export type Negotiation =
  | { kind: "offer" | "answer"; sdp: string }
  | { kind: "candidate"; candidate: string; mid: string | null };

export interface MediaListener {
  negotiate(data: Negotiation): void;
  failed(wasConnected: boolean): void;
}

export interface Lanes {
  attachData(channel: RTCDataChannel): void;
  attachVideo(track: MediaStreamTrack): void;
}

/** The peer connection to the host, who makes the offer. */
export class Media {
  private readonly peer = new RTCPeerConnection();
  private readonly listener: MediaListener;
  private steps: Promise<void> = Promise.resolve();
  private connected = false;

  constructor(lanes: Lanes, listener: MediaListener) {
    this.listener = listener;
    lanes.attachData(this.peer.createDataChannel("picture", { negotiated: true, id: 0 }));
    this.peer.ontrack = ({ receiver, track }) => {
      receiver.jitterBufferTarget = 0;
      lanes.attachVideo(track);
    };
    this.peer.onicecandidate = ({ candidate }) => {
      if (candidate?.candidate) {
        const { candidate: line, sdpMid: mid } = candidate;
        listener.negotiate({ kind: "candidate", candidate: line, mid });
      }
    };
    this.peer.oniceconnectionstatechange = () => {
      this.connected ||= this.peer.iceConnectionState === "connected";
      if (this.peer.iceConnectionState === "failed") {
        listener.failed(this.connected);
      }
    };
  }

  get wasConnected(): boolean {
    return this.connected;
  }

  receive(data: Negotiation): void {
    this.steps = this.steps.then(() => this.apply(data)).catch(() => this.listener.failed(false));
  }

  close(): void {
    this.peer.close();
  }

  private async apply(data: Negotiation): Promise<void> {
    if (data.kind === "candidate") {
      // One unusable address is no failure while others remain.
      await this.peer
        .addIceCandidate({ candidate: data.candidate, sdpMid: data.mid })
        .catch(() => undefined);
    } else if (data.kind === "offer") {
      await this.peer.setRemoteDescription({ type: "offer", sdp: data.sdp });
      const answer = await this.peer.createAnswer();
      this.listener.negotiate({ kind: "answer", sdp: answer.sdp ?? "" });
      await this.peer.setLocalDescription(answer);
    }
  }
}
