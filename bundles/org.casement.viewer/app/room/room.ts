import { Emitter } from "./emitter.ts";
import { LocalParticipant } from "./local.ts";
import type { BandwidthProfile, FromHub, Member, Send } from "./messages.ts";
import { type ParticipantEvents, RemoteParticipant, type RemotePublication } from "./remote.ts";

export interface RoomEvents extends ParticipantEvents {
  participantConnected: [RemoteParticipant];
  participantDisconnected: [RemoteParticipant];
  /** Leave to publish was asked for, given or withdrawn. */
  participantChanged: [RemoteParticipant | LocalParticipant];
  disconnected: [string];
}

/** The viewer's twin of org.casement.room.api, which follows the hub's messages. */
export class Room extends Emitter<RoomEvents> {
  readonly localParticipant: LocalParticipant;
  readonly participants = new Map<string, RemoteParticipant>();
  isConnected = true;
  private readonly send: Send;

  constructor(id: string, send: Send) {
    super();
    this.send = send;
    this.localParticipant = new LocalParticipant(id, send);
  }

  get publications(): RemotePublication[] {
    return [...this.participants.values()].flatMap(({ publications }) => [
      ...publications.values(),
    ]);
  }

  setBandwidthProfile(profile: BandwidthProfile): void {
    this.send({ type: "profile", ...profile });
  }

  receive(message: FromHub): void {
    switch (message.type) {
      case "participant":
        this.update(message);
        break;
      case "gone":
        this.remove(message.participant);
        break;
      case "negotiate":
        this.publications
          .find(({ track }) => track?.line === message.line)
          ?.track?.media?.receive(message.data);
        this.localParticipant.negotiate(message.line, message.data);
        break;
      case "subscribed":
      case "unsubscribed":
      case "switched":
      case "data":
        this.participants
          .get(message.track.replace(/\..*/, ""))
          ?.publications.get(message.track)
          ?.receive(message);
        break;
      default:
        this.localParticipant.receive(message);
    }
  }

  close(reason: string): void {
    this.isConnected = false;
    for (const id of [...this.participants.keys()]) {
      this.remove(id);
    }
    for (const publication of [...this.localParticipant.publications.values()]) {
      this.localParticipant.end(publication, "The room has been left.");
    }
    this.emit("disconnected", reason);
  }

  private update(member: Member): void {
    const { localParticipant: local } = this;
    if (member.participant === local.id) {
      if (local.mayPublish !== member.mayPublish || local.asksToPublish !== member.asks) {
        local.mayPublish = member.mayPublish;
        local.asksToPublish = member.asks;
        this.emit("participantChanged", local);
      }
      return;
    }
    const known = this.participants.get(member.participant);
    const participant =
      known ??
      new RemoteParticipant(member, this as Pick<Emitter<ParticipantEvents>, "emit">, this.send);
    const changed = participant.mayPublish !== member.mayPublish;
    participant.mayPublish = member.mayPublish;
    this.participants.set(participant.id, participant);
    if (!known || changed) {
      this.emit(known ? "participantChanged" : "participantConnected", participant);
    }
    participant.update(
      member.tracks.filter(({ kind }) => ["video", "audio", "data"].includes(kind)),
    );
  }

  private remove(id: string): void {
    const participant = this.participants.get(id);
    if (participant) {
      participant.update([]);
      this.participants.delete(id);
      this.emit("participantDisconnected", participant);
    }
  }
}
