// The room messages that the host sends, one type for each in docs/protocol.md.
import type { ConnectionSetup, ParticipantInfo, SignalingRoute } from "./model.ts";
import type { HostOfferMessage } from "./offer-messages.ts";
import type { NetworkQuality } from "./quality.ts";
import type { Data, Negotiate, Packet } from "./two-way-messages.ts";

export type HostMessage = SessionMessage | RoomMessage;

/** The messages about admission and signaling, which GuestSession handles. */
export type SessionMessage = Waiting | Admitted | Remembered | Move | Closed;

/** The hub's messages to an admitted guest, which Room handles. */
export type RoomMessage =
  | Participant
  | Gone
  | Crowd
  | Transport
  | Signal
  | Quality
  | Trial
  | TrialOver
  | Negotiate
  | Packet
  | HostOfferMessage
  | SubscriberMessage
  | PublisherMessage;

/** The room messages about another participant's track. */
export type SubscriberMessage = Subscribed | Renewed | Unsubscribed | Switched | Data;

/** The room messages about this guest's own tracks. */
export type PublisherMessage = Published | Refused | Dropped | Serve | HangUp;

/** The join request is waiting for the host's decision. */
export interface Waiting {
  type: "waiting";
}

/** The guest is in the room. */
export interface Admitted {
  type: "admitted";
  /** The id that this guest has been given. */
  participant: string;
  /** True if the page's own address also speaks https. */
  https: boolean;
  /** The room's id, for reconnecting. */
  room: string;
  ticket: string;
  /** How long the host keeps the place of a guest that has lost its connection. */
  holdSeconds: number;
  /** Other routes to try if the current one fails. */
  fallbacks?: SignalingRoute[];
}

/** The host trusts this device, which may keep the link as a bookmark. */
export interface Remembered {
  type: "remembered";
  link: string;
}

/** Signaling moves to another route. The guest keeps the old one until the new one works. */
export interface Move extends SignalingRoute {
  type: "move";
  room: string;
  fallbacks?: SignalingRoute[];
}

/** The host has ended this guest's session. */
export interface Closed {
  type: "closed";
  reason: string;
}

/** Adds a participant, or replaces all that was known of it. */
export interface Participant extends ParticipantInfo {
  type: "participant";
}

/** A participant has left. */
export interface Gone {
  type: "gone";
  participant: string;
}

/** Gives the size of a room that is too large for everyone to be listed. */
export interface Crowd {
  type: "crowd";
  /** About how many are in the room, or 0 if all are listed. */
  size: number;
}

/** Names the media server that tracks pass through. */
export interface Transport {
  type: "transport";
  /** Empty if there is none. */
  server: string;
}

/** Delivers a tool's message. */
export interface Signal {
  type: "signal";
  /** The sender. */
  participant: string;
  topic: string;
  text: string;
}

/** Gives a participant's network quality. */
export interface Quality extends NetworkQuality {
  type: "quality";
  participant: string;
}

/** Opens a connection that carries only probes, to find out whether a tunnel is still needed. */
export interface Trial extends ConnectionSetup {
  type: "trial";
  /** True for the end that makes the offer. */
  sends: boolean;
}

/** Closes a trial connection. */
export interface TrialOver {
  type: "trialOver";
  line: number;
}

/** Starts a subscription, and says how to connect. */
export interface Subscribed extends ConnectionSetup {
  type: "subscribed";
  track: string;
}

/** Replaces a subscription's connection with a new one. */
export interface Renewed extends ConnectionSetup {
  type: "renewed";
  track: string;
}

/** Ends a subscription. */
export interface Unsubscribed {
  type: "unsubscribed";
  track: string;
  line?: number;
  /** Why the subscription failed. Empty or absent if it ended normally. */
  reason?: string;
}

/** Switches a subscribed track off for lack of bandwidth, or back on. */
export interface Switched {
  type: "switched";
  track: string;
  off: boolean;
}

/** Accepts a track that this guest asked to publish. */
export interface Published {
  type: "published";
  track: string;
}

/** Rejects a track that this guest asked to publish, or ends one that was published. */
export interface Refused {
  type: "refused";
  track: string;
  code: string;
  /** A sentence for the user. */
  reason: string;
}

/** The hub has discarded one of this guest's `data` messages, because too many came at once. */
export interface Dropped {
  type: "dropped";
}

/**
 * Sets the bitrate at which this guest sends a track to one subscriber. The first for a connection
 * also opens that connection.
 */
export interface Serve extends ConnectionSetup {
  type: "serve";
  track: string;
  /** 0 stops the sending, and -1 means no limit. */
  kbps: number;
}

/** Closes the connection on which this guest sends a track to one subscriber. */
export interface HangUp {
  type: "hangUp";
  track: string;
  line: number;
}
