// The room messages about offers and their streams. See docs/protocol.md.
import type { ConnectionSetup, Negotiation } from "./model.ts";

/** Makes an offer. The hub accepts it by sending it to everyone, the sender included. */
export interface Offer {
  type: "offer";
  /** The offer's id: its participant's id, ".o" and a number. */
  offer: string;
  topic: string;
  text: string;
}

/** Ends an offer, or refuses a new one. */
export interface Withdraw {
  type: "withdraw";
  offer: string;
}

/** A text for whoever has made the offer. */
export interface Reply {
  type: "reply";
  offer: string;
  text: string;
}

/** Who has replied, or opened a stream. In a crowd, this guest may not know of them otherwise. */
export interface Recipient {
  participant: string;
  name: string;
}

/** Asks for a stream of an offer. */
export interface OpenStream {
  type: "openStream";
  /** The stream's id: the recipient's id, ".s" and a number. */
  stream: string;
  offer: string;
  text: string;
}

/** It is the stream's turn. It may go directly if there is `ice`, and through the hub if `tunnel`. */
export interface StartStream extends Omit<OpenStream, "type">, Recipient, ConnectionSetup {
  type: "startStream";
}

/** SDP or an ICE candidate for one of a stream's connections. */
export interface NegotiateStream {
  type: "negotiateStream";
  stream: string;
  path: number;
  data: Negotiation;
}

/** Ends a stream. `code` is empty if the recipient has all of it. */
export interface CloseStream {
  type: "closeStream";
  stream: string;
  code: string;
}

type TwoWay = Offer | Withdraw | NegotiateStream | CloseStream;

export type GuestOfferMessage = TwoWay | Reply | OpenStream;
export type HostOfferMessage = TwoWay | { type: "offers" } | (Reply & Recipient) | StartStream;
