import { TrackSender } from "../media/track-sender.ts";
import { TunnelSender } from "../media/tunnel-sender.ts";
import { tryWebRtc } from "../media/webrtc-support.ts";
import type { Send } from "../protocol/guest-messages.ts";
import type {
  HangUp,
  Published,
  PublisherMessage,
  Refused,
  Serve,
} from "../protocol/host-messages.ts";
import type { Priority, TrackInfo, TrackKind } from "../protocol/model.ts";
import { BaseParticipant } from "./base-participant.ts";

/** A track that this browser wants to publish. */
export interface TrackRequest {
  name: string;
  /** Absent for a data track. It is stopped when the publication ends. */
  media?: MediaStreamTrack;
  priority?: Priority;
  /** Is called if the media ends by itself. Without it, the track is then unpublished. */
  ended?(): void;
}

export interface LocalEvents {
  trackPublished: [LocalPublication];
  trackUnpublished: [LocalPublication];
  trackPublicationFailed: [TrackRequest, string];
  /** The host refused or ended a track, or dropped a data message. The text is for the user. */
  refused: [string];
}

/** A track that this browser publishes. */
export class LocalPublication {
  readonly request: TrackRequest;
  /** One sender for each subscriber or media server, by connection id. */
  readonly senders = new Map<number, TrackSender | TunnelSender>();
  readonly info: TrackInfo;
  /** Set until the hub has answered. */
  pending: { resolve(accepted: LocalPublication): void; reject(error: Error): void } | undefined;
  private readonly owner: LocalParticipant;
  private readonly sendMessage: Send;

  constructor(owner: LocalParticipant, id: string, request: TrackRequest, sendMessage: Send) {
    this.owner = owner;
    this.request = request;
    this.sendMessage = sendMessage;
    const { name, media, priority = "standard" } = request;
    const kind = (media?.kind ?? "data") as TrackKind;
    this.info = { track: id, kind, name, priority, state: "live", videoOnly: kind === "video" };
    this.watchMedia();
  }

  get isEnabled(): boolean {
    return this.info.state !== "paused";
  }

  setEnabled(enabled: boolean): void {
    if (this.request.media) {
      this.request.media.enabled = enabled;
    }
    this.update({ state: enabled ? "live" : "paused" });
  }

  /** Sends other media of the same kind. Subscribers keep their connections. */
  replaceMedia(media: MediaStreamTrack): void {
    media.enabled = this.isEnabled;
    this.request.media?.stop();
    this.request.media = media;
    this.watchMedia();
    for (const sender of this.senders.values()) {
      sender.replaceTrack(media);
    }
  }

  setPriority(priority: Priority): void {
    this.update({ priority });
  }

  send(text: string): void {
    this.sendMessage({ type: "data", track: this.info.track, text });
  }

  unpublish(): void {
    this.sendMessage({ type: "unpublish", track: this.info.track });
    this.owner.end(this, "The track was unpublished.");
  }

  /** Media ends when the user presses the browser's "Stop sharing" or unplugs the microphone. */
  private watchMedia(): void {
    this.request.media?.addEventListener("ended", this.request.ended ?? (() => this.unpublish()));
  }

  private update(change: Partial<TrackInfo>): void {
    this.sendMessage({ type: "update", ...Object.assign(this.info, change) });
  }
}

/** This browser's own participant, which publishes tracks and sends attributes and signals. */
export class LocalParticipant extends BaseParticipant<LocalEvents> {
  readonly publications = new Map<string, LocalPublication>();

  asksToPublish = false;
  private readonly send: Send;
  private lastTrackNumber = 0;
  private readonly ownAttributes: Record<string, string> = {};

  constructor(id: string, send: Send) {
    super(id);
    this.send = send;
  }

  /** Publishes a track. If the host refuses, the promise is rejected with the host's reason. */
  publish(request: TrackRequest): Promise<LocalPublication> {
    const publication = new LocalPublication(
      this,
      `${this.id}.t${++this.lastTrackNumber}`,
      request,
      this.send,
    );
    this.publications.set(publication.info.track, publication);
    return new Promise((resolve, reject) => {
      publication.pending = { resolve, reject };
      this.send({ type: "publish", ...publication.info });
    });
  }

  askToPublish(): void {
    this.send({ type: "ask" });
  }

  /** Sets one of this guest's attributes. An empty value removes it. */
  setAttribute(key: string, value: string): void {
    if ((this.ownAttributes[key] ?? "") !== value) {
      this.ownAttributes[key] = value;
      this.send({ type: "attributes", attributes: this.ownAttributes });
    }
  }

  signal(to: string, topic: string, text: string): void {
    this.send({ type: "signal", to, topic, text });
  }

  receive(message: PublisherMessage): void {
    switch (message.type) {
      case "published":
        this.confirm(message);
        break;
      case "refused":
        this.refuse(message);
        break;
      case "dropped":
        this.emit("refused", "A message was not delivered, because too many were sent at once.");
        break;
      case "serve":
        this.serve(message);
        break;
      case "hangUp":
        this.closeSender(message);
        break;
    }
  }

  /** Stops a publication locally. `reason` is used only if the hub had not accepted it yet. */
  end(publication: LocalPublication, reason: string): void {
    if (!this.publications.delete(publication.info.track)) {
      return;
    }
    publication.request.media?.stop();
    for (const sender of publication.senders.values()) {
      sender.close();
    }
    if (publication.pending) {
      publication.pending.reject(new Error(reason));
      this.emit("trackPublicationFailed", publication.request, reason);
    } else {
      this.emit("trackUnpublished", publication);
    }
  }

  private confirm({ track }: Published): void {
    const publication = this.publications.get(track);
    if (publication) {
      publication.pending?.resolve(publication);
      publication.pending = undefined;
      this.emit("trackPublished", publication);
    }
  }

  private refuse({ track, reason }: Refused): void {
    const publication = this.publications.get(track);
    if (publication) {
      this.end(publication, reason);
      this.emit("refused", reason);
    }
  }

  /** Connects to a new subscriber, or changes the bitrate for an existing one. */
  private serve(message: Serve): void {
    const publication = this.publications.get(message.track);
    const media = publication?.request.media;
    if (publication && media) {
      const sender = publication.senders.get(message.line) ?? this.openSender(message, media);
      if (sender) {
        publication.senders.set(message.line, sender);
        sender.serve(message);
      }
    }
  }

  private openSender(
    setup: Serve,
    media: MediaStreamTrack,
  ): TrackSender | TunnelSender | undefined {
    return setup.tunnel
      ? new TunnelSender(setup.line, this.send, media)
      : tryWebRtc(setup.line, this.send, () => new TrackSender(setup, this.send, media));
  }

  private closeSender({ track, line }: HangUp): void {
    const senders = this.publications.get(track)?.senders;
    senders?.get(line)?.close();
    senders?.delete(line);
  }
}
