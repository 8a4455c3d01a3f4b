import type { Lanes } from "../media/peer-endpoint.ts";
import { Tunnel } from "../media/tunnel.ts";
import { WebRtcEndpoint } from "../media/webrtc-endpoint.ts";
import type { Send } from "../protocol/guest-messages.ts";
import type { SubscriberMessage } from "../protocol/host-messages.ts";
import type {
  ConnectionSetup,
  ParticipantInfo,
  Priority,
  TrackInfo,
  TrackKind,
  TrackState,
} from "../protocol/model.ts";
import { Attendee } from "./attendee.ts";
import { Emitter } from "./emitter.ts";

/**
 * The order is fixed: trackPublished, the publication's subscribed, trackSubscribed; and the reverse
 * at the end.
 */
export interface ParticipantEvents {
  trackPublished: [RemotePublication];
  trackSubscribed: [RemotePublication, RemoteTrack];
  trackUnsubscribed: [RemotePublication, RemoteTrack];
  trackUnpublished: [RemotePublication];
  trackChanged: [RemotePublication];
  trackSubscriptionFailed: [RemotePublication, string];
  message: [RemotePublication, string];
}

/** A change of route that is over within this many ticks is no interruption. */
const UNNOTICED_TICKS = 8;

/** What one subscription delivers. It outlives its connections. */
export class RemoteTrack {
  isSwitchedOff = false;
  /** It has stopped coming, and is being connected anew. */
  isInterrupted = false;
  end: WebRtcEndpoint | Tunnel | undefined;
  private readonly id: string;
  private readonly send: Send;
  private opening: ConnectionSetup;
  private makeLanes: (() => Lanes) | undefined;
  private demand: { hidden: boolean; priority?: Priority } = { hidden: false };
  private hasFlowed = false;
  private age = 0;

  constructor(id: string, opening: ConnectionSetup, send: Send) {
    this.id = id;
    this.opening = opening;
    this.send = send;
  }

  get isTunnelled(): boolean {
    return this.opening.tunnel === true;
  }

  get isForwarded(): boolean {
    return this.opening.forwarded === true;
  }

  /** Opens the connection. Each one that follows gets new lanes for its data and video or sound. */
  attach(makeLanes: () => Lanes): void {
    if (!this.makeLanes) {
      this.makeLanes = makeLanes;
      this.renew(this.opening);
    }
  }

  renew(opening: ConnectionSetup): void {
    this.end?.close();
    this.opening = opening;
    this.age = 0;
    const lanes = this.makeLanes?.();
    if (lanes) {
      this.end = opening.tunnel
        ? new Tunnel(opening.line, this.send, lanes)
        : new WebRtcEndpoint(opening, this.send, lanes);
    }
  }

  /** Comes with each tick, and returns whether `isInterrupted` has changed. */
  review(): boolean {
    const before = this.isInterrupted;
    const flowing = this.end?.isFlowing ?? false;
    this.age++;
    this.hasFlowed ||= flowing;
    this.isInterrupted = this.hasFlowed && !flowing && (before || this.age >= UNNOTICED_TICKS);
    return this.isInterrupted !== before;
  }

  /** A track that is not visible costs no bandwidth. */
  setVisible(visible: boolean): void {
    this.ask({ ...this.demand, hidden: !visible });
  }

  /** Overrides the publisher's priority; with none, that holds again. */
  setPriority(priority?: Priority): void {
    this.ask({ ...this.demand, priority });
  }

  private ask(demand: typeof this.demand): void {
    if (demand.hidden !== this.demand.hidden || demand.priority !== this.demand.priority) {
      this.demand = demand;
      this.send({ type: "demand", track: this.id, ...demand });
    }
  }
}

/** Someone else's track. */
export class RemotePublication extends Emitter<{
  subscribed: [RemoteTrack];
  unsubscribed: [RemoteTrack];
}> {
  readonly participant: RemoteParticipant;
  entry: TrackInfo;
  /** Absent unless subscribed to. */
  track: RemoteTrack | undefined;
  private readonly send: Send;

  constructor(participant: RemoteParticipant, entry: TrackInfo, send: Send) {
    super();
    this.participant = participant;
    this.entry = entry;
    this.send = send;
  }

  get id(): string {
    return this.entry.track;
  }

  get name(): string {
    return this.entry.name;
  }

  get kind(): TrackKind {
    return this.entry.kind;
  }

  get priority(): Priority {
    return this.entry.priority;
  }

  get state(): TrackState {
    return this.entry.state;
  }

  get isEnabled(): boolean {
    return this.state !== "paused";
  }

  subscribe(): void {
    this.send({ type: "subscribe", track: this.id });
  }

  /** The connection stays until the hub confirms, because one that just closes means "I left". */
  unsubscribe(): void {
    this.send({ type: "unsubscribe", track: this.id });
  }

  receive(message: SubscriberMessage): void {
    switch (message.type) {
      case "subscribed":
        this.endSubscription();
        this.track = new RemoteTrack(this.id, message, this.send);
        this.emit("subscribed", this.track);
        this.participant.tell("trackSubscribed", this, this.track);
        break;
      case "unsubscribed":
        this.endSubscription();
        if (message.reason) {
          this.participant.tell("trackSubscriptionFailed", this, message.reason);
        }
        break;
      case "renewed":
        if (this.track) {
          this.track.renew(message);
          this.participant.tell("trackChanged", this);
        }
        break;
      case "switched":
        if (this.track) {
          this.track.isSwitchedOff = message.off;
          this.participant.tell("trackChanged", this);
        }
        break;
      case "data":
        if (this.track) {
          this.participant.tell("message", this, message.text);
        }
        break;
    }
  }

  endSubscription(): void {
    const { track } = this;
    if (track) {
      this.track = undefined;
      track.end?.close();
      this.participant.tell("trackUnsubscribed", this, track);
      this.emit("unsubscribed", track);
    }
  }
}

/** Someone else in the room. */
export class RemoteParticipant extends Attendee<ParticipantEvents> {
  readonly name: string;
  readonly publications = new Map<string, RemotePublication>();

  private readonly room: Pick<Emitter<ParticipantEvents>, "emit">;
  private readonly send: Send;

  constructor(
    { participant, name }: ParticipantInfo,
    room: Pick<Emitter<ParticipantEvents>, "emit">,
    send: Send,
  ) {
    super(participant);
    this.name = name;
    this.room = room;
    this.send = send;
  }

  /** The room's listeners hear after this participant's own. */
  tell<Name extends keyof ParticipantEvents>(name: Name, ...values: ParticipantEvents[Name]): void {
    this.emit(name, ...values);
    this.room.emit(name, ...values);
  }

  update(tracks: TrackInfo[]): void {
    for (const publication of [...this.publications.values()]) {
      if (!tracks.some(({ track }) => track === publication.id)) {
        publication.endSubscription();
        this.publications.delete(publication.id);
        this.tell("trackUnpublished", publication);
      }
    }
    for (const entry of tracks) {
      const known = this.publications.get(entry.track);
      if (!known) {
        const publication = new RemotePublication(this, entry, this.send);
        this.publications.set(entry.track, publication);
        this.tell("trackPublished", publication);
      } else if (JSON.stringify(known.entry) !== JSON.stringify(entry)) {
        known.entry = entry;
        this.tell("trackChanged", known);
      }
    }
  }
}
