// The room messages that a guest sends, one type for each in docs/protocol.md.
import type { BandwidthProfile, Priority, TrackInfo } from "./model.ts";
import type { GuestOfferMessage } from "./offer-messages.ts";
import type { ConnectionReport, Verbosity } from "./quality.ts";
import type { TwoWayMessage } from "./two-way-messages.ts";

export type GuestMessage =
  | Join
  | Leave
  | Attributes
  | Signal
  | Ask
  | Publish
  | Update
  | Unpublish
  | Subscribe
  | Unsubscribe
  | Demand
  | Profile
  | Report
  | Flow
  | Watch
  | Broken
  | GuestOfferMessage
  | TwoWayMessage;

/** Queues a message for the host. */
export type Send = (message: GuestMessage) => void;

/** Asks to join the room. It is a guest's first message. */
export interface Join extends Partial<BandwidthProfile>, Partial<Verbosity> {
  type: "join";
  name: string;
  device: string;
  /** True if the hub should not subscribe this guest to tracks automatically. */
  manual: boolean;
  /** True if the link's secret has reached the page's server, so the link alone proves nothing. */
  exposed?: boolean;
  /** True if this guest can use nothing but the tunnel. */
  noWebRtc?: boolean;
  /** True if this guest can send and receive sound through the tunnel. */
  tunnelSound?: boolean;
  /** True if this guest understands offers and their streams. */
  offers?: boolean;
}

/** Leaves the room. */
export interface Leave {
  type: "leave";
  /** True if the page may only be reloading, so the host should keep its place for a moment. */
  mayReturn: boolean;
}

/** Replaces all of this guest's attributes. */
export interface Attributes {
  type: "attributes";
  attributes: Record<string, string>;
}

/** Sends a tool's message to one participant. */
export interface Signal {
  type: "signal";
  to: string;
  topic: string;
  text: string;
}

/** Asks the host for permission to publish video and audio. */
export interface Ask {
  type: "ask";
}

/** Publishes a track. The hub answers with `published` or `refused`. */
export interface Publish extends TrackInfo {
  type: "publish";
}

/** Changes the state or the priority of a published track. */
export interface Update extends TrackInfo {
  type: "update";
}

/** Ends a published track. */
export interface Unpublish {
  type: "unpublish";
  track: string;
}

/** Asks for a subscription. The hub answers with `subscribed`. */
export interface Subscribe {
  type: "subscribe";
  track: string;
}

/** Asks the hub to end a subscription. It answers with `unsubscribed`. */
export interface Unsubscribe {
  type: "unsubscribe";
  track: string;
}

/** Tells the hub how much this guest needs a subscribed track, for allocating bandwidth. */
export interface Demand {
  type: "demand";
  track: string;
  /** True while the track is not on screen. */
  hidden: boolean;
  /** Overrides the publisher's priority. */
  priority?: Priority;
}

/** Sets this guest's bandwidth profile. */
export interface Profile extends BandwidthProfile {
  type: "profile";
}

/** Reports the statistics of one connection. */
export interface Report extends ConnectionReport {
  type: "report";
  line: number;
}

/** Tells the hub that data from the other end of a connection has started or stopped arriving. */
export interface Flow {
  type: "flow";
  line: number;
  flowing: boolean;
}

/** Sets how much detail this guest wants in `quality` messages. */
export interface Watch extends Verbosity {
  type: "watch";
}

/** Tells the hub that a connection has failed. */
export interface Broken {
  type: "broken";
  line: number;
  reason: string;
}
