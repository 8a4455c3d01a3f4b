import type { Invitation } from "./invitation.ts";
import { Media } from "./media.ts";
import { describeDevice, guestKey } from "./profile.ts";
import { Mailbox } from "./room/mailbox.ts";
import type { BandwidthProfile, FromHub } from "./room/messages.ts";
import { Room } from "./room/room.ts";

import { Channel, type ChannelFailure } from "./secure/channel.ts";
import { dial, loadMqtt } from "./signaling/dial.ts";
import { Line } from "./signaling/line.ts";
import type { Way } from "./signaling/wire.ts";

const FAREWELLS = ["denied", "locked", "full", "renewed", "removed", "lost", "ended"] as const;

export type Ending = ChannelFailure | (typeof FAREWELLS)[number] | "noRoom" | "noRoute" | "left";
/** What a guest tells the host of itself. */
export interface Wishes extends Partial<BandwidthProfile> {
  name: string;
  manual: boolean;
}

type FromHost =
  | FromHub
  | { type: "waiting" }
  | { type: "admitted"; participant: string; https: boolean }
  | ({ type: "move"; room: string } & Way)
  | { type: "closed"; reason: string };

export interface SessionListener {
  waiting(digits: string): void;
  admitted(room: Room, hasSecurePage: boolean): void;
  moved(way: Way): void;
  ended(reason: Ending): void;
}

/** One visit to a room: the line, the secure channel, and the model once admitted. */
export class Session {
  private readonly mailbox = new Mailbox();
  private readonly listener: SessionListener;
  private readonly line: Line;
  private readonly channel: Channel;
  private readonly ticker: ReturnType<typeof setInterval>;
  private room: Room | undefined;
  private moves = Promise.resolve();
  private digits = "";
  private over = false;

  constructor(invitation: Invitation, way: Way, wishes: Wishes, listener: SessionListener) {
    this.listener = listener;
    this.channel = new Channel(
      invitation,
      guestKey(),
      {
        transmit: (frame) => this.line.send(frame),
        established: (digits) => {
          this.digits = digits;
          this.send({ type: "join", ...wishes, device: describeDevice(navigator.userAgent) });
        },
        received: (message) => {
          for (const each of [JSON.parse(new TextDecoder().decode(message))].flat()) {
            if (!this.over) {
              this.handle(each);
            }
          }
        },
        failed: (reason) => this.end(reason),
      },
      performance.now(),
    );
    const destination =
      invitation.kind === "link" ? { room: invitation.room } : { code: invitation.code };
    this.line = new Line(dial, way, destination, {
      opened: () => this.channel.greet(performance.now()),
      received: (frame) => {
        const authentic = this.channel.receive(frame, performance.now());
        this.flush();
        return authentic;
      },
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
    if (this.digits) {
      this.send({ type: "leave" });
      this.flush();
    }
    this.end("left");
  }

  private handle(message: FromHost): void {
    switch (message.type) {
      case "waiting":
        this.listener.waiting(this.digits);
        break;
      case "admitted":
        this.room = new Room(message.participant, (each) => this.send(each));
        this.listener.admitted(this.room, message.https);
        break;
      case "move":
        this.move(message);
        break;
      case "closed":
        this.end(
          message.reason === "failed"
            ? Media.everConnected
              ? "lost"
              : "noRoute"
            : (FAREWELLS.find((known) => known === message.reason) ?? "ended"),
        );
        break;
      default:
        this.room?.receive(message);
    }
  }

  private send(message: object): void {
    this.mailbox.add(message);
    queueMicrotask(() => this.flush());
  }

  private flush(): void {
    if (!this.over) {
      this.mailbox.flush(this.channel, performance.now());
    }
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
      this.room?.close(reason);
      this.line.close();
      this.listener.ended(reason);
    }
  }
}
