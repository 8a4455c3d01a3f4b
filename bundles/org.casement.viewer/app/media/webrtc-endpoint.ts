import type { Send } from "../protocol/guest-messages.ts";
import type { ConnectionSetup, Negotiation } from "../protocol/model.ts";
import { type SoundTiming, TimingMeter } from "../sound/timing.ts";
import { InboundMeter, type StatsEntry } from "./meters.ts";
import { MAX_PATHS, Multipath } from "./multipath.ts";
import { decodingStereo, encodingMusic } from "./opus-sdp.ts";
import { PeerEndpoint, type TrackSink } from "./peer-endpoint.ts";
import { configurationOf } from "./webrtc-support.ts";

/**
 * The WebRTC peer connection of one subscription. The publisher or media server makes the offer.
 */
export class WebRtcEndpoint extends PeerEndpoint {
  protected readonly peer: RTCPeerConnection;
  protected ticks = 0;
  protected sendsMusic = false;
  protected readonly isForwarded: boolean;
  private readonly probeChannel: RTCDataChannel | undefined;
  private readonly inbound: InboundMeter | undefined;
  private readonly multipath: Multipath | undefined;
  private operations: Promise<void> = Promise.resolve();
  private lastBytesReceived = Infinity;
  private readonly timingMeter = new TimingMeter();
  private videoReceiver: RTCRtpReceiver | undefined;

  constructor(
    { line, ice = {}, forwarded = false, sound = false }: ConnectionSetup,
    send: Send,
    sink?: TrackSink,
  ) {
    super(line, send);
    const configuration = configurationOf({ ice });
    this.peer = new RTCPeerConnection(configuration);
    this.isForwarded = forwarded;
    this.inbound = forwarded && sink ? new InboundMeter(!sound) : undefined;
    if (!forwarded && sink?.received) {
      this.multipath = new Multipath(configuration, {
        negotiate: (data) => this.negotiate(data),
        heard: () => this.markAlive(),
        received: (message) => sink.received?.(message),
        failed: (reason) => this.fail(reason),
      });
    }
    if (!forwarded) {
      const channel = this.openChannel({ id: 0 }, (message) => {
        this.markAlive();
        sink?.received?.(message);
        this.multipath?.countEarlierMessage();
      });
      channel.onopen = () => sink?.opened?.((message) => sendIfOpen(channel, message));
      this.probeChannel = this.openChannel({ id: 1, ordered: false, maxRetransmits: 0 }, (probe) =>
        this.receiveProbe(probe),
      );
    }
    this.peer.ontrack = ({ receiver, track }) => {
      if (track.kind === "video") {
        this.videoReceiver = receiver;
        this.setVideoDelay(0);
      }
      sink?.attachTrack(track);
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
      if (this.peer.iceConnectionState === "failed") {
        this.fail("No network path was found; a firewall may be blocking UDP.");
      }
    };
  }

  receive(data: Negotiation): void {
    if (data.path === undefined) {
      this.enqueue(() => this.apply(data));
    } else {
      this.multipath?.receive(data.path, data);
    }
  }

  override tick(): void {
    super.tick();
    if (++this.ticks % 2 === 0 && this.isQuiet) {
      // An empty probe gets no echo, but the other end's SCTP acknowledges it, which shows up in
      // the statistics.
      this.sendProbe(Uint8Array.of(0));
    }
    if (this.isForwarded) {
      if (this.ticks % 2 === 0) {
        void this.pollStats();
      }
    } else if (this.isQuiet) {
      void this.pollStats();
    } else {
      this.lastBytesReceived = Infinity;
    }
  }

  /** Sets how long video waits in the browser's jitter buffer, at the least. */
  setVideoDelay(millis: number): void {
    if (this.videoReceiver && this.videoReceiver.jitterBufferTarget !== millis) {
      this.videoReceiver.jitterBufferTarget = millis;
    }
  }

  /** Returns how the audio track was playing at the last call, and takes a new reading. */
  measureSound(): SoundTiming | undefined {
    void this.getStats().then((entries) => this.timingMeter.read(entries, performance.now()));
    return this.timingMeter.timing;
  }

  close(): void {
    this.multipath?.close();
    this.peer.close();
  }

  protected sendProbe(probe: Uint8Array): void {
    if (this.probeChannel) {
      sendIfOpen(this.probeChannel, probe);
    }
  }

  protected async getStats(): Promise<StatsEntry[]> {
    const entries: StatsEntry[] = [];
    (await this.peer.getStats().catch(() => [])).forEach((entry: StatsEntry) => {
      entries.push(entry);
    });
    return entries;
  }

  /** Runs asynchronous operations on the peer connection one after another. */
  protected enqueue(operation: () => Promise<void>): void {
    this.operations = this.operations
      .then(operation)
      .catch(() => this.fail("No connection could be agreed on."));
  }

  /**
   * Creates an offer or answer. It is sent before it is applied, so that it precedes its
   * candidates.
   */
  protected async sendDescription(kind: "offer" | "answer"): Promise<void> {
    const { sdp = "" } = await (kind === "offer"
      ? this.peer.createOffer()
      : this.peer.createAnswer());
    const paths = this.multipath?.isAccepted ? { paths: MAX_PATHS } : {};
    this.negotiate({ kind, sdp, ...paths });
    const applied = kind === "answer" ? decodingStereo(sdp) : sdp;
    // Browsers may come to refuse an edited description, and mono is better than no sound.
    await this.peer
      .setLocalDescription({ type: kind, sdp: applied })
      .catch(() => this.peer.setLocalDescription({ type: kind, sdp }));
  }

  private openChannel(
    options: RTCDataChannelInit,
    receive: (message: Uint8Array) => void,
  ): RTCDataChannel {
    const channel = this.peer.createDataChannel("", { negotiated: true, ...options });
    channel.binaryType = "arraybuffer";
    channel.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => receive(new Uint8Array(data));
    return channel;
  }

  /**
   * Looks for signs of life in the statistics, and reports on a forwarded track. On a slow network,
   * a long message's packets arrive for seconds before the whole message does.
   */
  private async pollStats(): Promise<void> {
    const entries = await this.getStats();
    const bytes = entries
      .filter(({ type }) => type === "candidate-pair")
      .reduce((sum, { bytesReceived = 0 }) => sum + bytesReceived, 0);
    // A media server sends nothing at all for a track that has been paused from the start.
    const unused =
      this.isForwarded &&
      this.peer.connectionState === "connected" &&
      !entries.some(
        ({ type, packetsReceived, packetsSent }) =>
          /^(in|out)bound-rtp/.test(type) && (packetsReceived || packetsSent),
      );
    if (unused || bytes > this.lastBytesReceived) {
      this.markAlive();
    }
    this.lastBytesReceived = bytes;
    const report = this.isFlowing && this.inbound?.read(entries, performance.now());
    if (report) {
      this.send({ type: "report", line: this.line, ...report });
    }
  }

  private negotiate(data: Negotiation): void {
    this.send({ type: "negotiate", line: this.line, data });
  }

  private async apply(data: Negotiation): Promise<void> {
    if (data.kind === "candidate") {
      // One unusable candidate is not a failure, because another may work.
      await this.peer
        .addIceCandidate({ candidate: data.candidate, sdpMid: data.mid })
        .catch(() => undefined);
    } else if (data.kind === "offer") {
      if (data.paths !== undefined) {
        this.multipath?.accept(this.peer);
      }
      await this.peer.setRemoteDescription({ type: "offer", sdp: data.sdp });
      await this.sendDescription("answer");
    } else if (data.kind === "answer") {
      // The default start of 300 kbit/s would blur a screen for many seconds.
      const sdp = (this.sendsMusic ? encodingMusic(data.sdp) : data.sdp).replace(
        /^a=rtpmap:(\d+) VP8\/90000/m,
        "$&\r\na=fmtp:$1 x-google-start-bitrate=2500",
      );
      await this.peer.setRemoteDescription({ type: "answer", sdp });
    }
  }
}

function sendIfOpen(channel: RTCDataChannel, message: Uint8Array): void {
  if (channel.readyState === "open") {
    channel.send(message.slice());
  }
}
