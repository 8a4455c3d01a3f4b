import type { Send } from "../protocol/guest-messages.ts";
import type { SubscriberMessage } from "../protocol/host-messages.ts";
import type {
  ParticipantInfo,
  Priority,
  TrackInfo,
  TrackKind,
  TrackState,
} from "../protocol/model.ts";
import { BaseParticipant } from "./base-participant.ts";
import { Emitter } from "./emitter.ts";
import { RemoteTrack } from "./remote-track.ts";

/**
 * The events of a remote participant. Their order is fixed: `trackPublished`, the publication's
 * `subscribed`, then `trackSubscribed`. When a track ends, their opposites come in reverse order.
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

/** A track that another participant publishes, and that this guest can subscribe to. */
export class RemotePublication extends Emitter<{
  subscribed: [RemoteTrack];
  unsubscribed: [RemoteTrack];
}> {
  readonly participant: RemoteParticipant;
  info: TrackInfo;
  /** Absent unless subscribed to. */
  track: RemoteTrack | undefined;
  /** Whether the last subscription ended in a failure. */
  hasFailed = false;
  private readonly send: Send;

  constructor(participant: RemoteParticipant, info: TrackInfo, send: Send) {
    super();
    this.participant = participant;
    this.info = info;
    this.send = send;
  }

  get id(): string {
    return this.info.track;
  }

  get name(): string {
    return this.info.name;
  }

  get kind(): TrackKind {
    return this.info.kind;
  }

  get priority(): Priority {
    return this.info.priority;
  }

  get state(): TrackState {
    return this.info.state;
  }

  get isEnabled(): boolean {
    return this.state !== "paused";
  }

  subscribe(): void {
    this.send({ type: "subscribe", track: this.id });
  }

  /**
   * Asks the hub to end the subscription. The connection stays open until the hub confirms, because
   * the host takes an unannounced close as a sign that the guest has left.
   */
  unsubscribe(): void {
    this.send({ type: "unsubscribe", track: this.id });
  }

  receive(message: SubscriberMessage): void {
    switch (message.type) {
      case "subscribed":
        this.endSubscription();
        this.track = new RemoteTrack(this.id, message, this.send);
        this.emit("subscribed", this.track);
        this.participant.notify("trackSubscribed", this, this.track);
        break;
      case "unsubscribed":
        this.hasFailed = Boolean(message.reason);
        this.endSubscription();
        if (message.reason) {
          this.participant.notify("trackSubscriptionFailed", this, message.reason);
        }
        break;
      case "renewed":
        if (this.track) {
          this.track.renew(message);
          this.participant.notify("trackChanged", this);
        }
        break;
      case "switched":
        if (this.track) {
          this.track.isSwitchedOff = message.off;
          this.participant.notify("trackChanged", this);
        }
        break;
      case "data":
        if (this.track) {
          this.participant.notify("message", this, message.text);
        }
        break;
    }
  }

  endSubscription(): void {
    const { track } = this;
    if (track) {
      this.track = undefined;
      track.endpoint?.close();
      this.participant.notify("trackUnsubscribed", this, track);
      this.emit("unsubscribed", track);
    }
  }
}

/** Another participant in the room, with its publications. */
export class RemoteParticipant extends BaseParticipant<ParticipantEvents> {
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

  /** Emits an event to this participant's listeners, and then to the room's. */
  notify<Name extends keyof ParticipantEvents>(
    name: Name,
    ...values: ParticipantEvents[Name]
  ): void {
    this.emit(name, ...values);
    this.room.emit(name, ...values);
  }

  /** Adds, changes and removes publications to match the hub's list. */
  updateTracks(tracks: TrackInfo[]): void {
    for (const publication of [...this.publications.values()]) {
      if (!tracks.some(({ track }) => track === publication.id)) {
        publication.endSubscription();
        this.publications.delete(publication.id);
        this.notify("trackUnpublished", publication);
      }
    }
    for (const info of tracks) {
      const known = this.publications.get(info.track);
      if (!known) {
        const publication = new RemotePublication(this, info, this.send);
        this.publications.set(info.track, publication);
        this.notify("trackPublished", publication);
      } else if (JSON.stringify(known.info) !== JSON.stringify(info)) {
        known.info = info;
        this.notify("trackChanged", known);
      }
    }
  }
}
