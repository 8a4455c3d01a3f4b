import type { Negotiation } from "../protocol/model.ts";
import { MalformedStream, StreamReceiver } from "./stream-receiver.ts";

/** The most extra connections that one subscription may have. */
export const MAX_PATHS = 8;

/** An acknowledgement is soon replaced by a newer one, so it is never worth retransmitting. */
const ACK_LIFETIME_MS = 10;

export interface MultipathListener {
  negotiate(data: Negotiation): void;
  /** A packet has arrived, which shows that the publisher is still there. */
  heard(): void;
  received(message: Uint8Array): void;
  failed(reason: string): void;
}

interface ExtraConnection {
  peer: RTCPeerConnection;
  operations: Promise<void>;
}

/**
 * Receives a far publisher's packet stream, on the subscription's own connection and on the extra
 * ones that the publisher offers. An extra connection that fails is only closed, because the
 * publisher then uses the others.
 */
export class Multipath {
  isAccepted = false;
  private readonly configuration: RTCConfiguration;
  private readonly listener: MultipathListener;
  private readonly extras = new Map<number, ExtraConnection>();
  private stream: StreamReceiver | undefined;

  constructor(configuration: RTCConfiguration, listener: MultipathListener) {
    this.configuration = configuration;
    this.listener = listener;
    this.stream = new StreamReceiver((message) => listener.received(message));
  }

  /** Agrees to the packet stream, which the offer for `peer` has proposed. */
  accept(peer: RTCPeerConnection): void {
    if (!this.isAccepted) {
      this.isAccepted = true;
      this.openChannel(peer);
    }
  }

  /** Counts a message that has been delivered from data channel 0. */
  countEarlierMessage(): void {
    this.withStream((stream) => stream.countEarlierMessage());
  }

  /** Takes an offer or an ICE candidate for an extra connection. */
  receive(path: number, data: Negotiation): void {
    const extra = this.extras.get(path) ?? (data.kind === "offer" ? this.open(path) : undefined);
    if (extra) {
      extra.operations = extra.operations
        .then(() => this.apply(path, extra.peer, data))
        .catch(() => extra.peer.close());
    }
  }

  close(): void {
    this.stream = undefined;
    for (const { peer } of this.extras.values()) {
      peer.close();
    }
  }

  private open(path: number): ExtraConnection | undefined {
    const isValid = Number.isInteger(path) && path >= 1 && path <= MAX_PATHS;
    if (!isValid || !this.isAccepted || !this.stream) {
      return undefined;
    }
    let peer: RTCPeerConnection;
    try {
      peer = new RTCPeerConnection(this.configuration);
    } catch {
      // Browsers limit the number of peer connections in a page.
      return undefined;
    }
    this.openChannel(peer);
    peer.onicecandidate = ({ candidate: found }) => {
      if (found?.candidate) {
        const { candidate, sdpMid: mid } = found;
        this.listener.negotiate({ kind: "candidate", candidate, mid, path });
      }
    };
    peer.onconnectionstatechange = () => {
      if (peer.connectionState === "failed") {
        peer.close();
      }
    };
    const extra = { peer, operations: Promise.resolve() };
    this.extras.set(path, extra);
    return extra;
  }

  private async apply(path: number, peer: RTCPeerConnection, data: Negotiation): Promise<void> {
    if (data.kind === "candidate") {
      await peer
        .addIceCandidate({ candidate: data.candidate, sdpMid: data.mid })
        .catch(() => undefined);
    } else if (data.kind === "offer") {
      await peer.setRemoteDescription({ type: "offer", sdp: data.sdp });
      const answer = await peer.createAnswer();
      this.listener.negotiate({ kind: "answer", sdp: answer.sdp ?? "", path });
      await peer.setLocalDescription(answer);
    }
  }

  private openChannel(peer: RTCPeerConnection): void {
    const channel = peer.createDataChannel("", {
      negotiated: true,
      id: 2,
      ordered: false,
      maxPacketLifeTime: ACK_LIFETIME_MS,
    });
    const reply = (ack: Uint8Array) => {
      if (channel.readyState === "open") {
        channel.send(ack.slice());
      }
    };
    channel.binaryType = "arraybuffer";
    channel.onmessage = ({ data }: MessageEvent<unknown>) => {
      if (data instanceof ArrayBuffer) {
        this.listener.heard();
        this.withStream((stream) => stream.receive(new Uint8Array(data), reply));
      }
    };
  }

  private withStream(action: (stream: StreamReceiver) => void): void {
    try {
      if (this.stream) {
        action(this.stream);
      }
    } catch (error) {
      if (!(error instanceof MalformedStream)) {
        throw error;
      }
      this.close();
      this.listener.failed(error.message);
    }
  }
}
