import type { ConnectionReport } from "../protocol/quality.ts";

const CONGESTED_LOSS = 0.08;
const CONGESTED_SECONDS = 0.25;
const MIN_AVAILABLE_FRACTION = 0.6;
const FULL_VIDEO_KBPS = 2500;
const KBPS_PER_PIXEL = 0.0027;
const BUSY_KBPS = 50;
const MIN_LOST_PACKETS = 3;
const IDLE_REPORT_MS = 5000;

/** Loss is measured over this many samples, because RTCP reports on audio come 5 s apart. */
const SAMPLES_KEPT = 6;

/** One entry of an RTCStatsReport. Browsers differ in which fields they give. */
export type StatsEntry = { id: string; type: string } & Partial<
  Record<
    | "bytesSent"
    | "bytesReceived"
    | "packetsSent"
    | "packetsReceived"
    | "retransmittedPacketsReceived"
    | "currentRoundTripTime"
    | "packetsLost"
    | "timestamp"
    | "roundTripTime"
    | "jitter"
    | "framesPerSecond"
    | "availableOutgoingBitrate",
    number
  > &
    Record<
      "localCandidateId" | "remoteCandidateId" | "candidateType" | "qualityLimitationReason",
      string
    > & { nominated: boolean }
>;

/** Turns the WebRTC statistics of a track that this browser sends into reports for the hub. */
export class OutboundMeter {
  private readonly isVideo: boolean;
  private readonly totals = [{ bytes: 0, at: 0, sent: 0, lost: 0 }];
  private minRoundTrip = Infinity;

  constructor(isVideo: boolean) {
    this.isVideo = isVideo;
  }

  read(entries: StatsEntry[], pixels: number, allowedKbps: number): ConnectionReport {
    const find = (type: string): Partial<StatsEntry> =>
      entries.find((entry) => entry.type === type && entry.nominated !== false) ?? {};
    const [outbound, remote, pair] = [
      find("outbound-rtp"),
      find("remote-inbound-rtp"),
      find("candidate-pair"),
    ];
    const now = {
      bytes: outbound.bytesSent ?? 0,
      at: outbound.timestamp ?? 0,
      sent: outbound.packetsSent ?? 0,
      lost: remote.packetsLost ?? 0,
    };
    const [last = now, first = last] = [this.totals[0], this.totals[this.totals.length - 1]];
    this.totals.unshift(now);
    this.totals.splice(SAMPLES_KEPT);

    const kbps = ((now.bytes - last.bytes) * 8) / Math.max(1, now.at - last.at);
    const lost = now.lost - first.lost;
    const loss = lost < MIN_LOST_PACKETS ? 0 : lost / Math.max(lost, now.sent - first.sent);
    const { roundTripTime = 0, jitter = 0 } = remote;
    this.minRoundTrip = Math.min(this.minRoundTrip, roundTripTime || Infinity);

    // The encoder adapts to a slow network before any loss or delay shows. So video that uses over
    // half of the bandwidth estimate is taken to need more.
    const available = (pair.availableOutgoingBitrate ?? 0) / 1000;
    const nearEstimate = this.isVideo && available > 0 && kbps > available / 2;
    const needed = nearEstimate
      ? Math.min(FULL_VIDEO_KBPS, allowedKbps, pixels * KBPS_PER_PIXEL || Infinity)
      : 0;
    const isImpaired =
      available < MIN_AVAILABLE_FRACTION * needed ||
      loss > CONGESTED_LOSS ||
      roundTripTime - this.minRoundTrip > CONGESTED_SECONDS;
    const relayed = entries.some(
      ({ id, candidateType }) =>
        candidateType === "relay" && [pair.localCandidateId, pair.remoteCandidateId].includes(id),
    );
    return {
      kbps: Math.round(kbps),
      availableKbps: Math.round(available),
      neededKbps: Math.round(needed),
      roundTripMs: Math.round(roundTripTime * 1000),
      // A picture that seldom changes causes jitter by itself, so jitter is capped by the round
      // trip.
      jitterMs: Math.round(Math.min(jitter, roundTripTime / 2) * 1000),
      lostPerMille: Math.round(loss * 1000),
      fps: Math.round(outbound.framesPerSecond ?? 0),
      route: relayed ? "turn" : "direct",
      lane: this.isVideo ? "video" : "sound",
      congested: kbps > BUSY_KBPS && isImpaired,
      overloaded: outbound.qualityLimitationReason === "cpu",
    };
  }
}

/**
 * Turns the statistics of a track from a media server into reports for the hub. The subscriber must
 * do this, because the server reports nothing.
 */
export class InboundMeter {
  private readonly isVideo: boolean;
  private readonly totals: { bytes: number; at: number; packets: number; lost: number }[] = [];
  private reportedAt = -Infinity;
  private hadLoss = false;

  constructor(isVideo: boolean) {
    this.isVideo = isVideo;
  }

  /**
   * Returns a report once a second while there is loss. Otherwise it returns one only every five
   * seconds, so that a large room costs the host little.
   */
  read(entries: StatsEntry[], at: number): ConnectionReport | undefined {
    const last = this.totals[0];
    if (last && at - last.at < 900) {
      return undefined;
    }
    const find = (type: string): Partial<StatsEntry> =>
      entries.find((entry) => entry.type === type && entry.nominated !== false) ?? {};
    const {
      bytesReceived = 0,
      packetsReceived = 0,
      packetsLost = 0,
      retransmittedPacketsReceived = 0,
      jitter = 0,
      framesPerSecond = 0,
    } = find("inbound-rtp");
    // The browser takes retransmitted packets out of `packetsLost`, so they are added back.
    const now = {
      bytes: bytesReceived,
      at,
      packets: packetsReceived + packetsLost,
      lost: packetsLost + retransmittedPacketsReceived,
    };
    const first = this.totals[this.totals.length - 1] ?? now;
    this.totals.unshift(now);
    this.totals.splice(SAMPLES_KEPT);
    const lost = now.lost - first.lost;
    const loss = lost < MIN_LOST_PACKETS ? 0 : lost / Math.max(lost, now.packets - first.packets);
    const due = loss > 0 || this.hadLoss || at - this.reportedAt >= IDLE_REPORT_MS;
    this.hadLoss = loss > 0;
    if (!due || !last) {
      return undefined;
    }
    this.reportedAt = at;
    const kbps = Math.round(((now.bytes - last.bytes) * 8) / (at - last.at));
    const { currentRoundTripTime: roundTrip = 0 } = find("candidate-pair");
    return {
      kbps,
      availableKbps: 0,
      neededKbps: 0,
      roundTripMs: Math.round(roundTrip * 1000),
      jitterMs: Math.round(Math.min(jitter, roundTrip / 2) * 1000),
      lostPerMille: Math.round(loss * 1000),
      fps: Math.round(framesPerSecond),
      route: "sfu",
      lane: this.isVideo ? "video" : "sound",
      congested: kbps > BUSY_KBPS && loss > CONGESTED_LOSS,
      overloaded: false,
    };
  }
}
