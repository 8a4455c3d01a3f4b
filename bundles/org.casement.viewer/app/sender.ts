import { Media, type Negotiation } from "./media.ts";
import type { Send, Terms } from "./room/messages.ts";

const REPORT_MS = 1000;
const CONGESTED_LOSS = 0.08;
const CONGESTED_SECONDS = 0.25;
const STARVED_SHARE = 0.6;
const FULL_VIDEO_KBPS = 2500;
const BUSY_KBPS = 50;

/** Sends one of this browser's tracks to one subscriber, within what the host allows. */
export class Sender extends Media {
  private readonly sender: RTCRtpSender;
  private reporting: ReturnType<typeof setInterval> | undefined;
  private last = { bytes: 0, at: 0 };
  private needed = FULL_VIDEO_KBPS;
  private leastRoundTrip = Infinity;

  constructor(line: number, send: Send, track: MediaStreamTrack) {
    super(line, send);
    const transceiver = this.peer.addTransceiver(track, { direction: "sendonly" });
    const codecs = RTCRtpReceiver.getCapabilities(track.kind)?.codecs ?? [];
    transceiver.setCodecPreferences?.(
      codecs.filter(({ mimeType }) => /vp8|rtx|opus/i.test(mimeType)),
    );
    this.sender = transceiver.sender;
    this.inTurn(() => this.describe("offer"));
  }

  /** A subscriber could otherwise send tracks of its own, with no leave. */
  override receive(data: Negotiation): void {
    if (data.kind !== "offer") {
      super.receive(data);
    }
  }

  serve({ kbps, report }: Terms): void {
    this.needed = kbps < 0 ? FULL_VIDEO_KBPS : Math.min(kbps, FULL_VIDEO_KBPS);
    this.inTurn(async () => {
      const parameters = this.sender.getParameters();
      for (const encoding of parameters.encodings) {
        encoding.active = kbps !== 0;
        encoding.maxBitrate = kbps > 0 ? kbps * 1000 : undefined;
      }
      await this.sender.setParameters(parameters);
    });
    if (report) {
      this.reporting ??= setInterval(() => void this.report(), REPORT_MS);
    } else {
      clearInterval(this.reporting);
      this.reporting = undefined;
    }
  }

  override close(): void {
    clearInterval(this.reporting);
    super.close();
  }

  private async report(): Promise<void> {
    const stats = new Map<string, Record<string, number>>();
    (await this.sender.getStats()).forEach((entry) => {
      if (entry.nominated !== false) {
        stats.set(entry.type, entry);
      }
    });
    const { bytesSent: bytes = 0, timestamp: at = 0 } = stats.get("outbound-rtp") ?? {};
    const { fractionLost = 0, roundTripTime = 0 } = stats.get("remote-inbound-rtp") ?? {};
    const kbps = ((bytes - this.last.bytes) * 8) / Math.max(1, at - this.last.at);
    this.last = { bytes, at };
    this.leastRoundTrip = Math.min(this.leastRoundTrip, roundTripTime || Infinity);
    // Video adapts to a thin link before there is any loss or delay to see.
    const available = (stats.get("candidate-pair")?.availableOutgoingBitrate ?? Infinity) / 1000;
    const starved =
      this.sender.track?.kind === "video" &&
      available < STARVED_SHARE * this.needed &&
      kbps > available / 2;
    const suffers =
      starved ||
      fractionLost > CONGESTED_LOSS ||
      roundTripTime - this.leastRoundTrip > CONGESTED_SECONDS;
    this.send({
      type: "report",
      line: this.line,
      kbps: Math.round(kbps * (1 - fractionLost)),
      congested: kbps > BUSY_KBPS && suffers,
    });
  }
}
