import type { Outage } from "./model.ts";

export type MediaFlow = "sendAudio" | "receiveAudio" | "sendVideo" | "receiveVideo";
export type Cause = "none" | "loss" | "latency" | "bandwidth" | "processor" | "reconnecting";

export interface Metrics {
  kbps: number;
  availableKbps: number;
  neededKbps: number;
  roundTripMs: number;
  jitterMs: number;
  lostPerMille: number;
  fps: number;
  route: "direct" | "turn" | "tunnel" | "sfu";
  lane: "exact" | "video" | "sound";
}

/** What an endpoint reports to the hub about one connection. */
export interface ConnectionReport extends Metrics {
  /** True if the network is what limits the stream. */
  congested: boolean;
  /** True if the sender cannot encode fast enough. */
  overloaded: boolean;
}

/** Cause and partial levels come from verbosity 2, and metrics from 3. */
export interface NetworkQuality {
  level: number;
  cause?: Cause;
  levels?: Record<MediaFlow, number>;
  metrics?: Partial<Record<MediaFlow, Metrics>>;
}

export interface Verbosity {
  local: 1 | 2 | 3;
  remote: 0 | 1 | 2 | 3;
}

const DISCONNECTED: NetworkQuality = {
  level: 0,
  cause: "reconnecting",
  levels: { sendAudio: 0, receiveAudio: 0, sendVideo: 0, receiveVideo: 0 },
};

export function outageOf(signaling: boolean, media: boolean): Outage {
  if (signaling) {
    return media ? "both" : "signaling";
  }
  return media ? "media" : "none";
}

/** Level 0 is worked out here, since one who is cut off cannot be told so. */
export function qualityToShow(
  verbosity: number,
  outage: Outage,
  reported?: NetworkQuality,
): NetworkQuality | undefined {
  const full = outage === "none" ? reported : DISCONNECTED;
  if (!full || verbosity === 0) {
    return undefined;
  }
  const { level, cause, levels, metrics } = full;
  return { level, ...(verbosity > 1 && { cause, levels }), ...(verbosity > 2 && { metrics }) };
}
