import type { Send } from "../protocol/guest-messages.ts";
import type { HostOfferMessage, Offer, Recipient } from "../protocol/offer-messages.ts";
import type { Packet } from "../protocol/two-way-messages.ts";
import { ReceivingEnd } from "../stream/receiving-end.ts";
import { SendingEnd } from "../stream/sending-end.ts";
import type { StreamEnd } from "../stream/stream-end.ts";
import { Emitter } from "./emitter.ts";

export type { Recipient };

/** A stream as a tool sees it. `finish` ends it early, with a code for the other end. */
export type IncomingStream = Pick<StreamEnd, "ended" | "finish">;
export type OutgoingStream = IncomingStream &
  Pick<SendingEnd, "request" | "hasEnded" | "write" | "end">;

/** Bytes that another participant holds ready, such as a file. */
export interface RemoteOffer {
  readonly participant: string;
  readonly topic: string;
  readonly description: string;
  /** Asks for the bytes, which `deliver` gets in order. The stream may have to wait its turn. */
  open(argument: string, deliver: (bytes: Uint8Array) => void): IncomingStream;
  reply(text: string): void;
}

/** Receives the events of an offer that this guest has made. */
export interface OfferListener {
  opened(stream: OutgoingStream): void;
  answered(from: Recipient, text: string): void;
  /** The host has refused or ended the offer. */
  ended(): void;
}

/** The room's offers and this guest's streams. It mirrors Offer in org.casement.room.api. */
export class Offers extends Emitter<{ made: [RemoteOffer]; ended: [RemoteOffer] }> {
  private readonly ownId: string;
  private readonly send: Send;
  private readonly local = new Map<string, OfferListener>();
  private readonly remote = new Map<string, RemoteOffer>();
  private readonly streams = new Map<string, StreamEnd>();
  private lastNumber = 0;
  private isClosed = false;

  constructor(ownId: string, send: Send) {
    super();
    this.ownId = ownId;
    this.send = send;
  }

  /** Makes an offer, and returns what withdraws it. */
  make(topic: string, text: string, listener: OfferListener): () => void {
    const offer = `${this.ownId}.o${++this.lastNumber}`;
    this.local.set(offer, listener);
    this.send({ type: "offer", offer, topic, text });
    return () => {
      if (this.local.delete(offer)) {
        this.send({ type: "withdraw", offer });
      }
    };
  }

  receive(message: HostOfferMessage): void {
    switch (message.type) {
      case "offer":
        this.add(message);
        break;
      case "withdraw":
        this.remove(message.offer);
        break;
      case "reply":
        this.local.get(message.offer)?.answered(message, message.text);
        break;
      case "startStream": {
        const known = this.streams.get(message.stream);
        const listener = this.local.get(message.offer);
        if (known instanceof ReceivingEnd) {
          known.setup = message;
        } else if (listener) {
          known?.stop("cancelled");
          const end = new SendingEnd(message, this.send);
          this.streams.set(message.stream, end);
          listener.opened(end);
        }
        break;
      }
      case "negotiateStream":
        this.running.get(message.stream)?.negotiate(message.path, message.data);
        break;
      case "closeStream":
        this.streams.get(message.stream)?.stop(message.code);
        break;
    }
  }

  /** Ignores a packet that is not a stream's. */
  receivePacket({ line, payload }: Packet): void {
    for (const end of this.running.values()) {
      if (end.setup.tunnel && end.setup.line === line) {
        end.received(end.tunnel, payload);
      }
    }
  }

  tick(): void {
    for (const end of this.running.values()) {
      end.tick();
    }
  }

  close(): void {
    this.isClosed = true;
    for (const end of this.running.values()) {
      end.stop("left");
    }
  }

  private get running(): Map<string, StreamEnd> {
    for (const [id, { hasEnded }] of this.streams) {
      if (hasEnded) {
        this.streams.delete(id);
      }
    }
    return this.streams;
  }

  private add({ offer, topic, text }: Offer): void {
    const participant = offer.replace(/\..*/, "");
    if (participant !== this.ownId) {
      const added: RemoteOffer = {
        participant,
        topic,
        description: text,
        open: (argument, deliver) => this.open(offer, argument, deliver),
        reply: (answer) => this.send({ type: "reply", offer, text: answer }),
      };
      this.remote.set(offer, added);
      this.emit("made", added);
    }
  }

  private remove(id: string): void {
    const [own, other] = [this.local.get(id), this.remote.get(id)];
    this.local.delete(id);
    this.remote.delete(id);
    own?.ended();
    if (other) {
      this.emit("ended", other);
    }
  }

  private open(offer: string, text: string, deliver: (bytes: Uint8Array) => void): IncomingStream {
    const stream = `${this.ownId}.s${++this.lastNumber}`;
    const end = new ReceivingEnd(stream, this.send, deliver);
    if (this.isClosed) {
      end.stop("left");
    } else {
      this.streams.set(stream, end);
      this.send({ type: "openStream", stream, offer, text });
    }
    return end;
  }
}
