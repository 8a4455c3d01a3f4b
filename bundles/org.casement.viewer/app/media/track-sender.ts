import type { Send } from "../protocol/guest-messages.ts";
import type { Serve } from "../protocol/host-messages.ts";
import type { Negotiation } from "../protocol/model.ts";
import { OutboundMeter } from "./meters.ts";
import { ECHO_REQUEST } from "./peer-endpoint.ts";
import { WebRtcEndpoint } from "./webrtc-endpoint.ts";

const TICKS_PER_PROBE = 2;
const TICKS_PER_REPORT = 4;

/** Sends one of this browser's tracks to one subscriber, at the bitrate that the hub allows. */
export class TrackSender extends WebRtcEndpoint {
  private readonly sender: RTCRtpSender;
  private readonly meter: OutboundMeter;
  private allowedKbps = Infinity;

  constructor(setup: Serve, send: Send, track: MediaStreamTrack) {
    super(setup, send);
    const transceiver = this.peer.addTransceiver(track, { direction: "sendonly" });
    const codecs = RTCRtpReceiver.getCapabilities(track.kind)?.codecs ?? [];
    transceiver.setCodecPreferences?.(
      codecs.filter(({ mimeType }) => /vp8|rtx|opus/i.test(mimeType)),
    );
    this.sender = transceiver.sender;
    this.sendsMusic = track.contentHint === "music";
    this.meter = new OutboundMeter(track.kind === "video");
    this.enqueue(() => this.sendDescription("offer"));
  }

  /** Ignores offers. With one, a subscriber could send tracks without permission to publish. */
  override receive(data: Negotiation): void {
    if (data.kind !== "offer") {
      super.receive(data);
    }
  }

  serve({ kbps }: Serve): void {
    this.allowedKbps = kbps < 0 ? Infinity : kbps;
    this.enqueue(async () => {
      const parameters = this.sender.getParameters();
      for (const encoding of parameters.encodings) {
        encoding.active = kbps !== 0;
        encoding.maxBitrate = kbps > 0 ? kbps * 1000 : undefined;
      }
      await this.sender.setParameters(parameters);
    });
  }

  replaceTrack(track: MediaStreamTrack): void {
    this.enqueue(() => this.sender.replaceTrack(track));
  }

  override tick(): void {
    super.tick();
    if (this.ticks % TICKS_PER_PROBE === 0) {
      // This probe is only a keep-alive. RTCP already measures loss and delay for a browser's
      // tracks.
      this.sendProbe(Uint8Array.of(ECHO_REQUEST, 0, 0, 0, 0));
    }
    if (this.ticks % TICKS_PER_REPORT === 0 && this.isFlowing) {
      void this.sendReport();
    }
  }

  private async sendReport(): Promise<void> {
    const { width = 0, height = 0 } = this.sender.track?.getSettings() ?? {};
    const report = this.meter.read(await this.getStats(), width * height, this.allowedKbps);
    this.send({
      type: "report",
      line: this.line,
      ...report,
      ...(this.isForwarded && { route: "sfu" }),
    });
  }
}
