import type { Outage } from "./model.ts";

/** One direction of one kind of media. Each has its own quality level. */
export type MediaFlow = "sendAudio" | "receiveAudio" | "sendVideo" | "receiveVideo";
/** What limits a participant's network quality. */
export type Cause = "none" | "loss" | "latency" | "bandwidth" | "processor" | "reconnecting";

/** The measurements of one connection. */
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

/**
 * A participant's network quality. `level` runs from 0 (reconnecting) to 5 (excellent). `cause` and
 * `levels` need verbosity 2, and `metrics` needs verbosity 3.
 */
export interface NetworkQuality {
  level: number;
  cause?: Cause;
  levels?: Record<MediaFlow, number>;
  metrics?: Partial<Record<MediaFlow, Metrics>>;
}

/** How much of NetworkQuality a guest wants about itself and about others. 0 is nothing. */
export interface Verbosity {
  local: 1 | 2 | 3;
  remote: 0 | 1 | 2 | 3;
}

const DISCONNECTED: NetworkQuality = {
  level: 0,
  cause: "reconnecting",
  levels: { sendAudio: 0, receiveAudio: 0, sendVideo: 0, receiveVideo: 0 },
};

/** Names the outage in which signaling, media, both or neither are down. */
export function outageOf(signaling: boolean, media: boolean): Outage {
  if (signaling) {
    return media ? "both" : "signaling";
  }
  return media ? "media" : "none";
}

/**
 * Returns the reported quality with as much detail as the verbosity allows. During an outage it is
 * level 0, which is worked out here because the hub cannot reach a disconnected guest.
 */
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
