import type { Negotiation } from "../lines/media.ts";
import type { NetworkQuality, Outage } from "./quality.ts";

export type Kind = "video" | "audio" | "data";
export type Priority = "low" | "standard" | "high";
export type TrackState = "live" | "paused" | "hidden";

export interface BandwidthProfile {
  mode: "grid" | "collaboration" | "presentation";
  /** 0 for no cap. */
  maxKbps: number;
}

export interface TrackEntry {
  track: string;
  kind: Kind;
  name: string;
  priority: Priority;
  state: TrackState;
  videoOnly: boolean;
  /** The one participant whom it is for, if not everyone. */
  audience?: string;
}

export interface Member {
  participant: string;
  name: string;
  mayPublish: boolean;
  asks: boolean;
  outage?: Outage;
  attributes?: Record<string, string>;
  tracks: TrackEntry[];
}

/** How to make one connection. */
export interface Opening {
  line: number;
  tunnel?: boolean;
  /** The other end is a media server. */
  forwarded?: boolean;
  sound?: boolean;
  ice?: { urls?: string; user?: string; password?: string; relayOnly?: boolean };
}

export type Packet = { type: "packet"; line: number; payload: Uint8Array };

export type ToSubscriber =
  | ({ type: "subscribed" | "renewed"; track: string } & Opening)
  | { type: "unsubscribed"; track: string; reason: string }
  | { type: "switched"; track: string; off: boolean }
  | { type: "data"; track: string; text: string };

export type Terms = { type: "serve"; track: string; kbps: number } & Opening;

export type ToPublisher =
  | Terms
  | { type: "published" | "dropped"; track: string }
  | { type: "refused"; track: string; reason: string }
  | { type: "hangUp"; track: string; line: number };

/** What the host's hub says. See docs/protocol.md. */
export type FromHub =
  | ({ type: "participant" } & Member)
  | { type: "gone"; participant: string }
  | { type: "crowd"; size: number }
  | { type: "transport"; server: string }
  | { type: "signal"; participant: string; topic: string; text: string }
  | ({ type: "quality"; participant: string } & NetworkQuality)
  | ({ type: "trial" | "trialOver" } & Opening)
  | Packet
  | { type: "negotiate"; line: number; data: Negotiation }
  | ToSubscriber
  | ToPublisher;

export type Send = (message: { type: string } & Record<string, unknown>) => void;
