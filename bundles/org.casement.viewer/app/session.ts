import type { Invitation } from "./invitation.ts";
import { type Lanes, Media, type Negotiation } from "./media.ts";
import { describeDevice, guestKey } from "./profile.ts";
import { utf8 } from "./secure/bytes.ts";
import { Channel, type ChannelFailure } from "./secure/channel.ts";

const NO_SUCH_ROOM = 4404;
const FAREWELLS = ["denied", "locked", "full", "renewed", "removed", "lost", "ended"] as const;

export type Ending = ChannelFailure | (typeof FAREWELLS)[number] | "noRoom" | "noRoute" | "left";
export type PictureState = "live" | "paused" | "hidden" | "ended";

type FromHost =
  | { type: "waiting" | "admitted" }
  | { type: "picture"; state: PictureState }
  | { type: "negotiate"; data: Negotiation }
  | { type: "closed"; reason: string };

export interface SessionListener {
  waiting(digits: string): void;
  pictureState(state: PictureState): void;
  ended(reason: Ending): void;
}

/** One visit to a room: the socket, the secure channel, and the media once admitted. */
export class Session {
  private readonly lanes: Lanes;
  private readonly listener: SessionListener;
  private readonly socket: WebSocket;
  private readonly channel: Channel;
  private readonly ticker: ReturnType<typeof setInterval>;
  private media: Media | undefined;
  private digits = "";
  private over = false;

  constructor(invitation: Invitation, name: string, lanes: Lanes, listener: SessionListener) {
    this.lanes = lanes;
    this.listener = listener;
    this.channel = new Channel(
      invitation,
      guestKey(),
      {
        transmit: (frame) => this.transmit(frame),
        established: (digits) => {
          this.digits = digits;
          this.send({ type: "join", name, device: describeDevice(navigator.userAgent) });
        },
        received: (message) => this.handle(JSON.parse(new TextDecoder().decode(message))),
        failed: (reason) => this.end(reason),
      },
      performance.now(),
    );
    this.socket = new WebSocket(signalUrl(invitation));
    this.socket.binaryType = "arraybuffer";
    this.socket.onopen = () => this.channel.tick(performance.now());
    this.socket.onmessage = ({ data }) =>
      this.channel.receive(new Uint8Array(data), performance.now());
    this.socket.onclose = ({ code }) =>
      this.end(code === NO_SUCH_ROOM ? "noRoom" : this.digits ? "lost" : "unreachable");
    this.ticker = setInterval(() => this.channel.tick(performance.now()), 500);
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

  private transmit(frame: Uint8Array): void {
    if (this.socket.readyState === WebSocket.OPEN) {
      this.socket.send(frame.slice());
    }
  }

  private end(reason: Ending): void {
    if (!this.over) {
      this.over = true;
      clearInterval(this.ticker);
      this.media?.close();
      this.socket.close();
      this.listener.ended(reason);
    }
  }
}

function signalUrl(invitation: Invitation): string {
  const url = new URL("signal", location.href);
  url.protocol = location.protocol === "https:" ? "wss:" : "ws:";
  if (invitation.kind === "link") {
    url.searchParams.set("room", invitation.room);
  } else {
    url.searchParams.set("code", invitation.code);
  }
  return url.href;
}
