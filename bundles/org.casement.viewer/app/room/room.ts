import { Tunnel } from "../media/tunnel.ts";
import { WebRtcEndpoint } from "../media/webrtc-endpoint.ts";
import { hasWebRtc, tryWebRtc } from "../media/webrtc-support.ts";
import type { Send } from "../protocol/guest-messages.ts";
import type { Quality, RoomMessage, Signal } from "../protocol/host-messages.ts";
import type {
  BandwidthProfile,
  ConnectionSetup,
  Outage,
  ParticipantInfo,
} from "../protocol/model.ts";
import {
  type NetworkQuality,
  outageOf,
  qualityToShow,
  type Verbosity,
} from "../protocol/quality.ts";
import type { Negotiate, Packet } from "../protocol/two-way-messages.ts";
import { Emitter } from "./emitter.ts";
import { LocalParticipant } from "./local-participant.ts";
import { Offers } from "./offers.ts";
import {
  type ParticipantEvents,
  RemoteParticipant,
  type RemotePublication,
} from "./remote-participant.ts";

export type Participant = RemoteParticipant | LocalParticipant;

export interface RoomEvents extends ParticipantEvents {
  participantConnected: [RemoteParticipant];
  participantDisconnected: [RemoteParticipant];
  /** Permission to publish was requested, granted or revoked. */
  participantChanged: [Participant];
  /** A participant has an outage. The event fires again if the kind of outage changes. */
  participantReconnecting: [Participant];
  participantReconnected: [Participant];
  networkQualityChanged: [Participant, NetworkQuality];
  attributesChanged: [Participant];
  signalled: [RemoteParticipant, topic: string, text: string];
  sizeChanged: [];
  mediaServerChanged: [string];
  disconnected: [string];
}

/**
 * The room as this guest sees it, kept up to date from the hub's messages. It mirrors the Java API
 * in org.casement.room.api.
 */
export class Room extends Emitter<RoomEvents> {
  readonly localParticipant: LocalParticipant;
  readonly participants = new Map<string, RemoteParticipant>();
  readonly offers: Offers;
  /** Without WebRTC, this browser has only the tunnel. */
  readonly hasWebRtc = hasWebRtc();
  isConnected = true;
  /**
   * The name of the media server that tracks pass through unencrypted, or empty if there is none.
   */
  mediaServer = "";
  private crowdSize = 0;
  private readonly send: Send;
  /** Connections that test whether WebRTC could replace a tunnel, by connection id. */
  private readonly trials = new Map<number, WebRtcEndpoint>();
  private verbosity: Verbosity = { local: 1, remote: 0 };

  constructor(id: string, send: Send) {
    super();
    this.send = send;
    this.localParticipant = new LocalParticipant(id, send);
    this.offers = new Offers(id, send);
  }

  /**
   * How many are in the room. In a large room this exceeds `participants`, which lists only the
   * first to join and those who are active.
   */
  get size(): number {
    return Math.max(this.crowdSize, this.participants.size + 1);
  }

  get publications(): RemotePublication[] {
    return [...this.participants.values()].flatMap(({ publications }) => [
      ...publications.values(),
    ]);
  }

  /** This guest's end of every open connection. */
  get endpoints(): (WebRtcEndpoint | Tunnel)[] {
    return [
      ...this.publications.flatMap(({ track }) => track?.endpoint ?? []),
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
      this.updateQuality(participant);
    }
  }

  /** Checks the connections and updates the outage. The session calls it four times a second. */
  tick(signalingLost: boolean): void {
    for (const endpoint of this.endpoints) {
      endpoint.tick();
    }
    this.offers.tick();
    for (const publication of this.publications) {
      if (publication.track?.updateInterrupted()) {
        publication.participant.notify("trackChanged", publication);
      }
    }
    // Only the host's tracks count, because another guest's may have stopped at that guest's end.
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
        this.updateParticipant(message);
        break;
      case "gone":
        this.removeParticipant(message.participant);
        break;
      case "crowd":
        this.crowdSize = message.size;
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
        this.beginTrial(message);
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
      case "offers":
      case "offer":
      case "withdraw":
      case "reply":
      case "startStream":
      case "negotiateStream":
      case "closeStream":
        this.offers.receive(message);
        break;
      default:
        // A newer host may send types that this viewer does not know. They are ignored.
        message satisfies never;
    }
  }

  close(reason: string): void {
    this.isConnected = false;
    this.offers.close();
    for (const id of [...this.participants.keys()]) {
      this.removeParticipant(id);
    }
    for (const publication of [...this.localParticipant.publications.values()]) {
      this.localParticipant.end(publication, "You have left the room.");
    }
    for (const trial of this.trials.values()) {
      trial.close();
    }
    Object.assign(this.localParticipant, { state: "disconnected", outage: "none" });
    this.emit("disconnected", reason);
  }

  private beginTrial(setup: ConnectionSetup): void {
    const trial = tryWebRtc(setup.line, this.send, () => new WebRtcEndpoint(setup, this.send));
    if (trial) {
      this.trials.set(setup.line, trial);
    }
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
      subject.reportedQuality = message;
      this.updateQuality(subject);
    }
  }

  private passToEndpoint(message: Negotiate | Packet): void {
    const endpoint = this.endpoints.find(({ line }) => line === message.line);
    if (message.type === "packet" && endpoint instanceof Tunnel) {
      endpoint.receive(message.payload);
    } else if (message.type === "packet") {
      this.offers.receivePacket(message);
    } else if (message.type === "negotiate" && endpoint instanceof WebRtcEndpoint) {
      endpoint.receive(message.data);
    }
  }

  private updateParticipant(info: ParticipantInfo): void {
    const { localParticipant: local } = this;
    if (info.participant === local.id) {
      if (local.mayPublish !== info.mayPublish || local.asksToPublish !== info.asks) {
        local.mayPublish = info.mayPublish;
        local.asksToPublish = info.asks;
        this.emit("participantChanged", local);
      }
      this.setAttributes(local, info, true);
      return;
    }
    const known = this.participants.get(info.participant);
    const participant =
      known ??
      new RemoteParticipant(info, this as Pick<Emitter<ParticipantEvents>, "emit">, this.send);
    const changed = participant.mayPublish !== info.mayPublish;
    participant.mayPublish = info.mayPublish;
    this.participants.set(participant.id, participant);
    this.setAttributes(participant, info, known !== undefined);
    if (!known || changed) {
      this.emit(known ? "participantChanged" : "participantConnected", participant);
    }
    this.setOutage(participant, info.outage ?? "none");
    participant.updateTracks(
      info.tracks.filter(({ kind }) => ["video", "audio", "data"].includes(kind)),
    );
  }

  private setAttributes(
    participant: Participant,
    { attributes = {} }: ParticipantInfo,
    notify: boolean,
  ): void {
    const changed = JSON.stringify(attributes) !== JSON.stringify(participant.attributes);
    participant.attributes = attributes;
    if (changed && notify) {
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
      this.updateQuality(participant);
    }
  }

  private updateQuality(participant: Participant): void {
    const verbosity = this.verbosity[participant === this.localParticipant ? "local" : "remote"];
    const before = participant.networkQuality;
    const quality = qualityToShow(verbosity, participant.outage, participant.reportedQuality);
    participant.networkQuality = quality;
    if (quality && JSON.stringify(quality) !== JSON.stringify(before)) {
      this.emit("networkQualityChanged", participant, quality);
    }
  }

  private removeParticipant(id: string): void {
    const participant = this.participants.get(id);
    if (participant) {
      participant.updateTracks([]);
      participant.state = "disconnected";
      this.participants.delete(id);
      this.emit("participantDisconnected", participant);
    }
  }
}
