// The structures that room messages carry. Field names are those of docs/protocol.md.

export type TrackKind = "video" | "audio" | "data";
export type Priority = "low" | "standard" | "high";
export type TrackState = "live" | "paused" | "hidden";

/** Which of a participant's connections are down. */
export type Outage = "none" | "signaling" | "media" | "both";

/** How a subscriber wants its downlink divided between video tracks. */
export interface BandwidthProfile {
  mode: "grid" | "collaboration" | "presentation";
  /** The limit for all tracks together, or 0 for none. */
  maxKbps: number;
}

/** Describes a published track. */
export interface TrackInfo {
  /** The track's id: its publisher's id, ".t" and a number. */
  track: string;
  kind: TrackKind;
  name: string;
  priority: Priority;
  state: TrackState;
  /** True if the publisher has no exact lane, and sends plain video. */
  videoOnly: boolean;
  /** The id of the only participant who may see the track. Empty or absent means everyone. */
  audience?: string;
}

/** Describes a participant and its tracks. */
export interface ParticipantInfo {
  /** The participant's id. The host's is "host". */
  participant: string;
  name: string;
  mayPublish: boolean;
  /** True while its request for permission to publish is unanswered. */
  asks: boolean;
  outage?: Outage;
  attributes?: Record<string, string>;
  tracks: TrackInfo[];
}

/** What an endpoint needs to open one media connection. */
export interface ConnectionSetup {
  /** The connection's id. Every later message about the connection repeats it. */
  line: number;
  /** True if the media travels through the secure channel, and not over WebRTC. */
  tunnel?: boolean;
  /** True if the other end is a media server. */
  forwarded?: boolean;
  /** On a forwarded connection, true if the track is audio. */
  sound?: boolean;
  /** The STUN and TURN servers. Spaces separate the `urls`. */
  ice?: { urls?: string; user?: string; password?: string; relayOnly?: boolean };
}

/** An SDP offer or answer, or an ICE candidate. */
export type Negotiation = (
  | {
      kind: "offer" | "answer";
      sdp: string;
      /** Present if this end supports the packet stream: its limit on extra connections. */
      paths?: number;
    }
  | { kind: "candidate"; candidate: string; mid: string | null }
) & {
  /** The number of the extra connection that this is for, if any. */
  path?: number;
};

/** Where a guest reaches the host's signaling. */
export interface SignalingRoute {
  /** The address that serves the viewer. By default, guests signal at the same server. */
  page: string;
  /** The URL of another WebSocket, an address for a plug-in's module, or empty. */
  via: string;
  /** True if `page` is on a static site, which has no page at the path of a short code. */
  staticPage?: boolean;
}
