// The room messages that have the same form in both directions. See docs/protocol.md.
import type { Negotiation } from "./model.ts";

/** One message of a data track. */
export interface Data {
  type: "data";
  track: string;
  text: string;
}

/** SDP or an ICE candidate, which the hub passes to the other end of the connection. */
export interface Negotiate {
  type: "negotiate";
  line: number;
  data: Negotiation;
}

/** Media of a tunnelled connection. It is the only message that is binary, and not JSON. */
export interface Packet {
  type: "packet";
  line: number;
  payload: Uint8Array;
}

export type TwoWayMessage = Data | Negotiate | Packet;
