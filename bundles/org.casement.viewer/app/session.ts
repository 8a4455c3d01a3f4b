import type { Invitation } from "./invitation.ts";
import { type Lanes, Media, type Negotiation } from "./media.ts";
import { describeDevice, guestKey } from "./profile.ts";
import { utf8 } from "./secure/bytes.ts";
import { Channel, type ChannelFailure } from "./secure/channel.ts";
import { dial, loadMqtt } from "./signaling/dial.ts";
import { Line } from "./signaling/line.ts";
import type { Way } from "./signaling/wire.ts";

const FAREWELLS = ["denied", "locked", "full", "renewed", "removed", "lost", "ended"] as const;

export type Ending = ChannelFailure | (typeof FAREWELLS)[number] | "noRoom" | "noRoute" | "left";
export type PictureState = "live" | "paused" | "hidden" | "ended";

type FromHost =
  | { type: "waiting" | "admitted" }
  | { type: "picture"; state: PictureState }
  | { type: "negotiate"; data: Negotiation }
  | ({ type: "move"; room: string } & Way)
  | { type: "closed"; reason: string };

export interface SessionListener {
  waiting(digits: string): void;
  pictureState(state: PictureState): void;
  moved(way: Way): void;
  ended(reason: Ending): void;
}

/** One visit to a room: the line, the secure channel, and the media once admitted. */
export class Session {
  private readonly lanes: Lanes;
  private readonly listener: SessionListener;
  private readonly line: Line;
  private readonly channel: Channel;
  private readonly ticker: ReturnType<typeof setInterval>;
  private media: Media | undefined;
  private moves = Promise.resolve();
  private digits = "";
  private over = false;

  constructor(
    invitation: Invitation,
    way: Way,
    name: string,
    lanes: Lanes,
    listener: SessionListener,
  ) {
    this.lanes = lanes;
    this.listener = listener;
    this.channel = new Channel(
      invitation,
      guestKey(),
      {
        transmit: (frame) => this.line.send(frame),
        established: (digits) => {
          this.digits = digits;
          this.send({ type: "join", name, device: describeDevice(navigator.userAgent) });
        },
        received: (message) => this.handle(JSON.parse(new TextDecoder().decode(message))),
        failed: (reason) => this.end(reason),
      },
      performance.now(),
    );
    const destination =
      invitation.kind === "link" ? { room: invitation.room } : { code: invitation.code };
    this.line = new Line(dial, way, destination, {
      opened: () => this.channel.greet(performance.now()),
      received: (frame) => this.channel.receive(frame, performance.now()),
      resumption: () => this.channel.resumption(),
      moved: (to) => listener.moved(to),
      closed: (noSuchRoom) =>
        this.end(this.digits ? "lost" : noSuchRoom ? "noRoom" : "unreachable"),
    });
    this.ticker = setInterval(() => {
      this.channel.tick(performance.now());
      this.line.tick(performance.now());
    }, 500);
  }

  leave(): void {
    this.send({ type: "leave" });
    this.end("left");
  }

  private handle(message: FromHost): void {
    switch (message.type) {
      case "waiting":
        this.listener.waiting(this.digits);
        break;
      case "admitted":
        this.media = new Media(this.lanes, {
          negotiate: (data) => this.send({ type: "negotiate", data }),
          failed: () => this.end(this.mediaFailure()),
        });
        break;
      case "picture":
        this.listener.pictureState(message.state);
        break;
      case "negotiate":
        this.media?.receive(message.data);
        break;
      case "move":
        this.move(message);
        break;
      case "closed":
        this.end(
          message.reason === "failed"
            ? this.mediaFailure()
            : (FAREWELLS.find((known) => known === message.reason) ?? "ended"),
        );
        break;
    }
  }

  private mediaFailure(): Ending {
    return this.media?.wasConnected ? "lost" : "noRoute";
  }

  private send(message: object): void {
    this.channel.send(utf8(JSON.stringify(message)), performance.now());
  }

  /** The page's server may stop once this guest has left it, and a later move may need MQTT. */
  private move({ page, via, room }: Way & { room: string }): void {
    const loaded = this.moves.then(loadMqtt).catch(() => undefined);
    this.moves = loaded.then(() => {
      if (!this.over) {
        this.line.moveTo({ page, via }, room, performance.now());
      }
    });
  }

  private end(reason: Ending): void {
    if (!this.over) {
      this.over = true;
      clearInterval(this.ticker);
      this.media?.close();
      this.line.close();
      this.listener.ended(reason);
    }
  }
}
