import { BaseRealtime, FetchRequest, WebSocketTransport } from "ably/modular";
import type { GuestToken } from "./token.ts";

export interface ConnectionListener {
  attached(): void;
  received(payload: Uint8Array): void;
  /** `code` is Ably's error code, or 0. */
  failed(code: number): void;
}

/**
 * One client of Ably's SDK, subscribed to one channel. It ends at its first fault and is never
 * resumed: the secure channel resends what was lost. It is silent once it has been closed.
 */
export class Connection {
  private readonly client: BaseRealtime;
  private closed = false;

  constructor({ endpoint, jwt }: GuestToken, channelName: string, listener: ConnectionListener) {
    const { tls, host, port } = endpoint;
    this.client = new BaseRealtime({
      // The SDK insists on an HTTP plug-in, but these options leave it no request to make.
      plugins: { WebSocketTransport, FetchRequest },
      transports: ["web_socket"],
      fallbackHosts: [],
      disableConnectivityCheck: true,
      wsConnectivityCheckUrl: `${tls ? "wss" : "ws"}://${host}:${port}`,
      endpoint: host,
      tls,
      port,
      tlsPort: port,
      token: jwt,
      useBinaryProtocol: false,
      echoMessages: false,
      queueMessages: false,
      // The viewer still has to say that it is leaving.
      closeOnUnload: false,
      // Its errors can quote the token.
      logLevel: 0,
    });
    const fail = (error: unknown) => this.closed || listener.failed(codeOf(error));
    const channel = this.client.channels.get(channelName);
    this.client.connection.on(["disconnected", "suspended", "failed"], ({ reason }) =>
      fail(reason),
    );
    channel.on(["detached", "suspended", "failed"], ({ reason }) => fail(reason));
    channel
      .subscribe(({ data }) => {
        if (!this.closed && typeof data === "object" && data?.byteLength) {
          listener.received(new Uint8Array(data));
        }
      })
      .then(() => this.closed || listener.attached(), fail);
  }

  /** `answer` gets Ably's error code, or 0. */
  publish(channel: string, payload: Uint8Array, answer: (code: number) => void): void {
    this.client.channels
      .get(channel)
      .publish({ data: payload })
      .then(() => 0, codeOf)
      .then((code) => this.closed || answer(code));
  }

  close(): void {
    if (!this.closed) {
      this.closed = true;
      // The SDK sends a message some microtasks after it is published, and only while it is open.
      setTimeout(() => this.client.close());
    }
  }
}

function codeOf(error: unknown): number {
  return (error as { code?: number } | undefined)?.code ?? 0;
}
