import { Tunnel } from "../media/tunnel.ts";
import { WebRtcEndpoint } from "../media/webrtc-endpoint.ts";
import type { Send } from "../protocol/guest-messages.ts";
import type { Quality, RoomMessage, Signal } from "../protocol/host-messages.ts";
import type { BandwidthProfile, Outage, ParticipantInfo } from "../protocol/model.ts";
import { type NetworkQuality, outageOf, qualityAt, type Verbosity } from "../protocol/quality.ts";
import type { Negotiate, Packet } from "../protocol/two-way-messages.ts";
import { Emitter } from "./emitter.ts";
import { LocalParticipant } from "./local.ts";
import { type ParticipantEvents, RemoteParticipant, type RemotePublication } from "./remote.ts";

export type Participant = RemoteParticipant | LocalParticipant;

export interface RoomEvents extends ParticipantEvents {
  participantConnected: [RemoteParticipant];
  participantDisconnected: [RemoteParticipant];
  /** Leave to publish was asked for, given or withdrawn. */
  participantChanged: [Participant];
  /** It comes again if the outage changes. */
  participantReconnecting: [Participant];
  participantReconnected: [Participant];
  networkQualityChanged: [Participant, NetworkQuality];
  attributesChanged: [Participant];
  signalled: [RemoteParticipant, topic: string, text: string];
  sizeChanged: [];
  mediaServerChanged: [string];
  disconnected: [string];
}

/** The viewer's twin of org.casement.room.api, which follows the hub's messages. */
export class Room extends Emitter<RoomEvents> {
  readonly localParticipant: LocalParticipant;
  readonly participants = new Map<string, RemoteParticipant>();
  isConnected = true;
  /** The name of the media server that tracks pass through, which can see them; or empty. */
  mediaServer = "";
  private crowd = 0;
  private readonly send: Send;
  /** Paths that are tried beside a tunnel. */
  private readonly trials = new Map<number, WebRtcEndpoint>();
  private verbosity: Verbosity = { local: 1, remote: 0 };

  constructor(id: string, send: Send) {
    super();
    this.send = send;
    this.localParticipant = new LocalParticipant(id, send);
  }

  /** Of a crowd, `participants` has only the first and those who take part. */
  get size(): number {
    return Math.max(this.crowd, this.participants.size + 1);
  }

  get publications(): RemotePublication[] {
    return [...this.participants.values()].flatMap(({ publications }) => [
      ...publications.values(),
    ]);
  }

  /** The connections that are open. */
  get ends(): (WebRtcEndpoint | Tunnel)[] {
    return [
      ...this.publications.flatMap(({ track }) => track?.end ?? []),
      ...[...this.localParticipant.publications.values()].flatMap(({ senders }) => [
        ...senders.values(),
      ]),
      ...this.trials.values(),
    ];
  }

  setNetworkQualityVerbosity(verbosity: Verbosity): void {
    this.verbosity = verbosity;
    this.send({ type: "watch", ...verbosity });
    for (const participant of [this.localParticipant, ...this.participants.values()]) {
      this.reviewQuality(participant);
    }
  }

  /** Comes four times a second. */
  tick(signalingLost: boolean): void {
    for (const end of this.ends) {
      end.tick();
    }
    for (const publication of this.publications) {
      if (publication.track?.review()) {
        publication.participant.tell("trackChanged", publication);
      }
    }
    // Another guest's track may have stopped on that guest's side, which is no outage here.
    const mediaLost = this.publications.some(
      ({ participant, track }) => participant.id === "host" && track?.isInterrupted,
    );
    this.setOutage(this.localParticipant, outageOf(signalingLost, mediaLost));
  }

  setBandwidthProfile(profile: BandwidthProfile): void {
    this.send({ type: "profile", ...profile });
  }

  receive(message: RoomMessage): void {
    switch (message.type) {
      case "participant":
        this.update(message);
        break;
      case "gone":
        this.remove(message.participant);
        break;
      case "crowd":
        this.crowd = message.size;
        this.emit("sizeChanged");
        break;
      case "transport":
        this.mediaServer = message.server;
        this.emit("mediaServerChanged", message.server);
        break;
      case "signal":
        this.receiveSignal(message);
        break;
      case "quality":
        this.receiveQuality(message);
        break;
      case "negotiate":
      case "packet":
        this.passToEndpoint(message);
        break;
      case "trial":
        this.trials.set(message.line, new WebRtcEndpoint(message, this.send));
        break;
      case "trialOver":
        this.trials.get(message.line)?.close();
        this.trials.delete(message.line);
        break;
      case "renewed":
      case "subscribed":
      case "unsubscribed":
      case "switched":
      case "data":
        this.participants
          .get(message.track.replace(/\..*/, ""))
          ?.publications.get(message.track)
          ?.receive(message);
        break;
      case "published":
      case "refused":
      case "dropped":
      case "serve":
      case "hangUp":
        this.localParticipant.receive(message);
        break;
      default:
        // A newer host may send types that this viewer does not know. They are ignored.
        message satisfies never;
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
    for (const trial of this.trials.values()) {
      trial.close();
    }
    Object.assign(this.localParticipant, { state: "disconnected", outage: "none" });
    this.emit("disconnected", reason);
  }

  private receiveSignal({ participant, topic, text }: Signal): void {
    const from = this.participants.get(participant);
    if (from) {
      this.emit("signalled", from, topic, text);
    }
  }

  private receiveQuality(message: Quality): void {
    const { localParticipant: local, participants } = this;
    const subject =
      message.participant === local.id ? local : participants.get(message.participant);
    if (subject) {
      subject.reported = message;
      this.reviewQuality(subject);
    }
  }

  private passToEndpoint(message: Negotiate | Packet): void {
    const end = this.ends.find(({ line }) => line === message.line);
    if (message.type === "packet" && end instanceof Tunnel) {
      end.receive(message.payload);
    } else if (message.type === "negotiate" && end instanceof WebRtcEndpoint) {
      end.receive(message.data);
    }
  }

  private update(member: ParticipantInfo): void {
    const { localParticipant: local } = this;
    if (member.participant === local.id) {
      if (local.mayPublish !== member.mayPublish || local.asksToPublish !== member.asks) {
        local.mayPublish = member.mayPublish;
        local.asksToPublish = member.asks;
        this.emit("participantChanged", local);
      }
      this.setAttributes(local, member, true);
      return;
    }
    const known = this.participants.get(member.participant);
    const participant =
      known ??
      new RemoteParticipant(member, this as Pick<Emitter<ParticipantEvents>, "emit">, this.send);
    const changed = participant.mayPublish !== member.mayPublish;
    participant.mayPublish = member.mayPublish;
    this.participants.set(participant.id, participant);
    this.setAttributes(participant, member, known !== undefined);
    if (!known || changed) {
      this.emit(known ? "participantChanged" : "participantConnected", participant);
    }
    this.setOutage(participant, member.outage ?? "none");
    participant.update(
      member.tracks.filter(({ kind }) => ["video", "audio", "data"].includes(kind)),
    );
  }

  private setAttributes(
    participant: Participant,
    { attributes = {} }: ParticipantInfo,
    tell: boolean,
  ): void {
    const changed = JSON.stringify(attributes) !== JSON.stringify(participant.attributes);
    participant.attributes = attributes;
    if (changed && tell) {
      this.emit("attributesChanged", participant);
    }
  }

  private setOutage(participant: Participant, outage: Outage): void {
    if (outage !== participant.outage) {
      participant.outage = outage;
      participant.state = outage === "none" ? "connected" : "reconnecting";
      this.emit(
        outage === "none" ? "participantReconnected" : "participantReconnecting",
        participant,
      );
      this.reviewQuality(participant);
    }
  }

  private reviewQuality(participant: Participant): void {
    const verbosity = this.verbosity[participant === this.localParticipant ? "local" : "remote"];
    const before = participant.networkQuality;
    const quality = qualityAt(verbosity, participant.outage, participant.reported);
    participant.networkQuality = quality;
    if (quality && JSON.stringify(quality) !== JSON.stringify(before)) {
      this.emit("networkQualityChanged", participant, quality);
    }
  }

  private remove(id: string): void {
    const participant = this.participants.get(id);
    if (participant) {
      participant.update([]);
      participant.state = "disconnected";
      this.participants.delete(id);
      this.emit("participantDisconnected", participant);
    }
  }
}
