// A stand-in for Ably's realtime service, written from its protocol specification. It speaks JSON
// over WebSocket, and has no presence, history or resuming.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import { AblyError, type Capability, type Token, verifyJwt } from "./ably-auth.ts";
import { Limits, MAX_MESSAGE_BYTES } from "./ably-limits.ts";
import { ADDRESS } from "./processes.ts";

/** A key that may do everything. */
export const ABLY_KEY = "xVLyHw.DQrNxQ:5tand-1n_s3cret-0f-the-t3sts";

const HEARTBEAT = 0;
const ACK = 1;
const NACK = 2;
const CONNECTED = 4;
const DISCONNECTED = 6;
const CLOSE = 7;
const CLOSED = 8;
const ERROR = 9;
const ATTACH = 10;
const ATTACHED = 11;
const DETACH = 12;
const DETACHED = 13;
const MESSAGE = 15;
const AUTH = 17;

const MODES = { publish: 1 << 17, subscribe: 1 << 18 };
const MAX_IDLE_MS = 15_000;

/** How long a channel with no client counts as active after its last use. */
const CHANNEL_LINGER_MS = 60_000;

interface ProtocolMessage {
  action: number;
  channel?: string;
  msgSerial?: number;
  messages?: { name?: string; data?: string; encoding?: string }[];
  auth?: { accessToken: string };
}

interface Client {
  readonly id: string;
  readonly socket: WebSocket;
  readonly agent: string;
  readonly echo: boolean;
  readonly channels: Set<string>;
  token: Token;
  wasAskedToRenew: boolean;
  sentAt: number;
}

/** Starts a stand-in that knows `ABLY_KEY`, and any further keys with their capabilities. */
export async function startAbly(keys: Record<string, Capability> = {}): Promise<AblyStandIn> {
  const server = new WebSocketServer({ port: 0 });
  await once(server, "listening");
  return new AblyStandIn(server, { [ABLY_KEY]: { "*": ["*"] }, ...keys });
}

export class AblyStandIn {
  readonly limits = new Limits();
  readonly clients = new Set<Client>();
  /** The plug-in's option `endpoint`. */
  readonly endpoint: string;
  /** Everything that clients have sent, as text. */
  readonly traffic: string[] = [];
  /** Accepted connections, tokens renewed on open ones, and messages as the account pays. */
  readonly counts = { connections: 0, renewals: 0, messages: 0 };
  /** If set, the time by which tokens expire, in seconds since 1970, in place of the clock. */
  time: number | undefined;
  /** While this is set, the account's quota of messages is spent. */
  isQuotaSpent = false;
  private readonly server: WebSocketServer;
  private readonly keys: Record<string, Capability>;
  private readonly channelsUsedAt = new Map<string, number>();
  private readonly ticker = setInterval(() => this.tick(), 100).unref();

  constructor(server: WebSocketServer, keys: Record<string, Capability>) {
    this.server = server;
    this.keys = keys;
    this.endpoint = `ws://${ADDRESS}:${(server.address() as AddressInfo).port}`;
    server.on("connection", (socket, { url = "" }) => this.accept(socket, url));
  }

  /** The content of a settings.json with which the location `ably` leads here. */
  get settings(): object {
    return { "org.casement.signaling.ably": { key: ABLY_KEY, endpoint: this.endpoint } };
  }

  /** A location that leads here with no settings. */
  location(key = ABLY_KEY): string {
    return `ably://${key}@?endpoint=${this.endpoint}`;
  }

  /** Cuts every connection, as a failing network would. */
  dropConnections(): void {
    for (const socket of this.server.clients) {
      socket.terminate();
    }
  }

  close(): Promise<void> {
    clearInterval(this.ticker);
    this.dropConnections();
    return new Promise((resolve) => this.server.close(() => resolve()));
  }

  private now(): number {
    return this.time ?? Date.now() / 1000;
  }

  private accept(socket: WebSocket, url: string): void {
    this.traffic.push(decodeURIComponent(url));
    socket.on("error", () => socket.terminate());
    const query = new URLSearchParams(url.slice(url.indexOf("?")));
    const jwt = query.get("access_token") ?? query.get("accessToken") ?? "";
    refusing(
      (error) => end(socket, { action: ERROR, error }),
      () => {
        const token = verifyJwt(jwt, this.keys, this.now());
        this.checkQuota();
        this.limits.check("connections", this.clients.size + 1);
        this.limits.use("newConnectionRate");
        const client: Client = {
          id: randomUUID(),
          socket,
          agent: query.get("agent") ?? "",
          echo: query.get("echo") !== "false",
          channels: new Set(),
          token,
          wasAskedToRenew: false,
          sentAt: 0,
        };
        this.clients.add(client);
        this.counts.connections++;
        socket.on("close", () => this.clients.delete(client));
        socket.on("message", (data) => this.receive(client, String(data)));
        this.confirm(client);
      },
    );
  }

  private confirm(client: Client): void {
    const connectionDetails = {
      connectionKey: `key-${client.id}`,
      maxIdleInterval: MAX_IDLE_MS,
      connectionStateTtl: 120_000,
      maxMessageSize: MAX_MESSAGE_BYTES,
    };
    send(client, { action: CONNECTED, connectionId: client.id, connectionDetails });
  }

  private receive(client: Client, text: string): void {
    this.traffic.push(text);
    const {
      action,
      channel = "",
      msgSerial,
      messages = [],
      auth,
    }: ProtocolMessage = JSON.parse(text);
    if (!this.clients.has(client)) {
      return;
    }
    if (action === MESSAGE) {
      refusing(
        (error) => send(client, { action: NACK, msgSerial, count: 1, error }),
        () => {
          this.publish(client, channel, messages);
          const res = [{ serials: messages.map(() => null) }];
          send(client, { action: ACK, msgSerial, count: 1, res });
        },
      );
    } else if (action === ATTACH) {
      refusing(
        (error) => send(client, { action: ERROR, channel, error }),
        () => this.attach(client, channel),
      );
    } else if (action === DETACH) {
      client.channels.delete(channel);
      send(client, { action: DETACHED, channel });
    } else if (action === AUTH) {
      refusing(
        (error) => this.disconnect(client, { action: ERROR, error }),
        () => this.renew(client, auth?.accessToken ?? ""),
      );
    } else if (action === CLOSE) {
      this.disconnect(client, { action: CLOSED });
    }
  }

  private renew(client: Client, jwt: string): void {
    client.token = verifyJwt(jwt, this.keys, this.now());
    client.wasAskedToRenew = false;
    this.counts.renewals++;
    this.confirm(client);
  }

  private attach(client: Client, channel: string): void {
    const flags = Object.entries(MODES)
      .filter(([operation]) => client.token.allows(operation, channel))
      .reduce((all, [, flag]) => all | flag, 0);
    if (!flags) {
      throw new AblyError(40160, "Channel denied access based on given capability");
    }
    this.activate(channel);
    client.channels.add(channel);
    send(client, { action: ATTACHED, channel, flags });
  }

  private publish(from: Client, channel: string, messages: ProtocolMessage["messages"] = []): void {
    if (!from.token.allows("publish", channel)) {
      throw new AblyError(40160, "Unable to publish: the capability is missing");
    }
    this.checkQuota();
    const bytes = messages.reduce(
      (sum, { name, data, encoding }) =>
        sum +
        Buffer.byteLength(name ?? "") +
        Buffer.byteLength(data ?? "", encoding === "base64" ? "base64" : "utf8"),
      0,
    );
    const receivers = [...this.clients].filter(
      (each) =>
        each.channels.has(channel) &&
        each.token.allows("subscribe", channel) &&
        (each !== from || from.echo),
    );
    const count = messages.length * (1 + receivers.length);
    this.limits.check("messageSize", bytes);
    this.limits.use("publishRate", from.id, messages.length);
    this.limits.use("channelRate", channel, messages.length);
    this.limits.use("channelBandwidth", channel, bytes);
    this.limits.use("accountRate", "account", count);
    this.activate(channel);
    this.counts.messages += count;
    const [id, timestamp] = [randomUUID(), Date.now()];
    for (const each of receivers) {
      refusing(
        () => "A message over a receiver's rate is dropped.",
        () => {
          this.limits.use("deliveryRate", each.id, messages.length);
          send(each, { action: MESSAGE, id, connectionId: from.id, timestamp, channel, messages });
        },
      );
    }
  }

  private activate(channel: string): void {
    if (!this.channelsUsedAt.has(channel)) {
      this.limits.check("channels", this.channelsUsedAt.size + 1);
      this.limits.use("newChannelRate");
    }
    this.channelsUsedAt.set(channel, performance.now());
  }

  private checkQuota(): void {
    if (this.isQuotaSpent) {
      throw new AblyError(40112, "Account blocked: message limits exceeded");
    }
  }

  private tick(): void {
    for (const client of this.clients) {
      const { issued, expires } = client.token;
      const left = expires - this.now();
      if (left <= 0) {
        const error = new AblyError(40142, "Token expired");
        this.disconnect(client, { action: DISCONNECTED, error });
      } else if (left <= Math.min(30, (expires - issued) / 6) && !client.wasAskedToRenew) {
        client.wasAskedToRenew = true;
        send(client, { action: AUTH });
      } else if (performance.now() - client.sentAt > MAX_IDLE_MS / 2) {
        send(client, { action: HEARTBEAT });
      }
      for (const channel of client.channels) {
        this.activate(channel);
      }
    }
    for (const [channel, usedAt] of this.channelsUsedAt) {
      if (performance.now() - usedAt > CHANNEL_LINGER_MS) {
        this.channelsUsedAt.delete(channel);
      }
    }
  }

  private disconnect(client: Client, last: object): void {
    this.clients.delete(client);
    end(client.socket, last);
  }
}

function send(client: Client, message: object): void {
  client.sentAt = performance.now();
  client.socket.send(JSON.stringify(message));
}

function end(socket: WebSocket, last: object): void {
  socket.send(JSON.stringify(last));
  socket.close(1000);
}

/** Runs the operation, and passes an `AblyError` that it throws to `refuse`. */
function refusing(refuse: (error: AblyError) => unknown, operation: () => void): void {
  try {
    operation();
  } catch (error) {
    if (!(error instanceof AblyError)) {
      throw error;
    }
    refuse(error);
  }
}
