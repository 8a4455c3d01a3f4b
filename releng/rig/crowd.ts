import { randomBytes } from "node:crypto";
import { readAddress } from "../../bundles/org.casement.viewer/app/invitation.ts";
import { Channel } from "../../bundles/org.casement.viewer/app/secure/channel.ts";

/**
 * A lightweight guest: the viewer's secure channel, with no browser and no media. One process can
 * run hundreds of them.
 */
export class LightGuest {
  readonly received: ({ type: string } & Record<string, unknown>)[] = [];
  bytes = 0;
  private readonly socket: WebSocket;
  private readonly channel: Channel;
  private readonly ticker: ReturnType<typeof setInterval>;

  /** Without a name, the guest finishes the handshake but does not ask to join. */
  constructor(link: string, name: string | undefined, key: Uint8Array = randomBytes(32)) {
    const url = new URL(link);
    const { invitation } = readAddress(url.pathname, url.hash);
    if (typeof invitation === "string") {
      throw new Error("A light guest needs a link or a short link.");
    }
    const query =
      invitation.kind === "link" ? `room=${invitation.room}` : `code=${invitation.code}`;
    this.socket = new WebSocket(`ws://${url.host}/signal?${query}`);
    this.socket.binaryType = "arraybuffer";
    this.channel = new Channel(
      invitation,
      key,
      {
        transmit: (frame) =>
          this.socket.readyState === WebSocket.OPEN && this.socket.send(frame.slice()),
        established: () => {
          this.received.push({ type: "established" });
          if (name !== undefined) {
            this.send({ type: "join", name, device: "Light", manual: true });
          }
        },
        received: (message) => {
          this.bytes += message.length;
          this.received.push(...[JSON.parse(Buffer.from(message).toString())].flat());
        },
        failed: (reason) => this.received.push({ type: "failed", reason }),
        disowned: () => {},
      },
      performance.now(),
    );
    this.socket.onopen = () => this.channel.greet(performance.now());
    this.socket.onmessage = ({ data }) =>
      this.channel.receive(new Uint8Array(data), performance.now());
    this.ticker = setInterval(() => this.channel.tick(performance.now()), 1000).unref();
  }

  send(message: object | string): void {
    const text = typeof message === "string" ? message : JSON.stringify(message);
    this.channel.send(Buffer.from(text), performance.now());
  }

  last(type: string): Record<string, unknown> | undefined {
    return this.received.findLast((message) => message.type === type);
  }

  close(): void {
    clearInterval(this.ticker);
    this.socket.close();
  }
}
