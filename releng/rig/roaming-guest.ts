import { randomBytes } from "node:crypto";
import { readAddress } from "../../bundles/org.casement.viewer/app/invitation.ts";
import { Channel } from "../../bundles/org.casement.viewer/app/secure/channel.ts";
import { SignalingClient } from "../../bundles/org.casement.viewer/app/signaling/signaling-client.ts";
import type { Dial } from "../../bundles/org.casement.viewer/app/signaling/wire.ts";

/**
 * Like a `LightGuest`, but on a backend's browser half. It also has the viewer's signaling client,
 * so it reconnects and follows moves as a page does.
 */
export class RoamingGuest {
  isAdmitted = false;
  /** Why it has ended, if it has. */
  ending: string | undefined;
  /** The `via` on which the host last answered. */
  via: string;
  private readonly channel: Channel;
  private readonly signaling: SignalingClient;
  private readonly ticker: ReturnType<typeof setInterval>;

  constructor(dial: Dial, link: string, name: string) {
    const url = new URL(link);
    const { invitation, via } = readAddress(url.pathname, url.hash);
    if (typeof invitation === "string") {
      throw new Error("A roaming guest needs a link or a short link.");
    }
    const now = () => performance.now();
    const end = (reason = "unreachable") => {
      this.ending ??= reason;
    };
    this.via = via;
    this.channel = new Channel(
      invitation,
      randomBytes(32),
      {
        transmit: (frame) => this.signaling.send(frame),
        established: () => this.send({ type: "join", name, device: "Light", manual: true }),
        received: (bytes) => this.receive(bytes),
        failed: end,
        disowned: () => end("disowned"),
      },
      now(),
    );
    this.signaling = new SignalingClient(
      dial,
      { page: url.origin + url.pathname, via },
      invitation.kind === "link" ? { room: invitation.room } : { code: invitation.code },
      {
        opened: () => this.channel.greet(now()),
        received: (frame) => this.channel.receive(frame, now()),
        resumeFrame: () => this.channel.resumeFrame(),
        unansweredFor: (time) => this.channel.liveness?.unansweredFor(time) ?? 0,
        moved: (route) => {
          this.via = route.via;
          this.channel.liveness?.resend(now());
        },
        closed: end,
      },
      now(),
    );
    this.ticker = setInterval(() => {
      this.signaling.tick(now());
      this.channel.tick(now());
    }, 250).unref();
  }

  /** How many of its messages the host has not acknowledged. */
  get inFlight(): number {
    return this.channel.inFlight;
  }

  send(message: object): void {
    this.channel.send(Buffer.from(JSON.stringify(message)), performance.now());
  }

  close(): void {
    clearInterval(this.ticker);
    this.send({ type: "leave" });
    this.signaling.close();
  }

  private receive(bytes: Uint8Array): void {
    for (const message of [JSON.parse(Buffer.from(bytes).toString())].flat()) {
      if (message.type === "admitted") {
        this.isAdmitted = true;
        this.signaling.enableReconnect(message.room);
      } else if (message.type === "move") {
        const { page, via, room } = message;
        this.signaling.moveTo({ page, via }, room, performance.now());
      } else if (message.type === "closed") {
        this.ending ??= message.reason;
      }
    }
  }
}
