import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";
import { ADDRESS, run, start, stop, temporaryFolder, until } from "./processes.ts";

export interface Certificate {
  cert: string;
  key: string;
}

export function selfSigned(address = ADDRESS): Certificate {
  const folder = temporaryFolder();
  const [cert, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const kind = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test";
  run([
    "openssl",
    ...kind.split(" "),
    "-addext",
    `subjectAltName=IP:${address}`,
    "-keyout",
    key,
    "-out",
    cert,
  ]);
  return { cert, key };
}

/** A server from a system package, with a configuration file of the test's own. */
export class Daemon {
  log = "";
  private readonly command: string[];
  private readonly port: number;
  private process: ChildProcess | undefined;

  constructor(command: string[], port: number) {
    this.command = command;
    this.port = port;
  }

  async start(): Promise<this> {
    this.process = start(this.command, { stdio: ["ignore", "ignore", "pipe"] });
    this.process.stderr?.on("data", (chunk) => {
      this.log += chunk;
    });
    await until(
      () => `port ${this.port}: ${this.log}`,
      async () => {
        const socket = connect(this.port, ADDRESS);
        await once(socket, "connect");
        return socket.destroy();
      },
    );
    return this;
  }

  async close(): Promise<void> {
    await (this.process && stop(this.process));
  }
}

/** Has plain MQTT on 1883, TLS on 8883 and WebSocket on 9001. `logins` are passwords by user. */
export function mosquitto(
  logins: Record<string, string>,
  { cert, key }: Certificate,
): Promise<Daemon> {
  const folder = temporaryFolder();
  const [passwords, file] = [join(folder, "passwords"), join(folder, "mosquitto.conf")];
  writeFileSync(passwords, "", { mode: 0o600 });
  for (const [user, password] of Object.entries(logins)) {
    run(["mosquitto_passwd", "-b", passwords, user, password]);
  }
  const lines = [
    ...["user root", "log_type all", `password_file ${passwords}`, "listener 1883"],
    ...["listener 8883", `certfile ${cert}`, `keyfile ${key}`],
    ...["listener 9001", "protocol websockets", "socket_domain ipv4"],
  ];
  writeFileSync(file, `${lines.join("\n")}\n`);
  return new Daemon(["mosquitto", "-c", file], 9001).start();
}

/** Has TURN over UDP and TCP on `port`, and over TLS on the next. */
export function coturn(
  port: number,
  { cert, key }: Certificate,
  authentication: string[],
): Promise<Daemon> {
  const folder = temporaryFolder();
  const file = join(folder, "turnserver.conf");
  const lines = [
    ...[
      `listening-ip=${ADDRESS}`,
      `relay-ip=${ADDRESS}`,
      `listening-port=${port}`,
      `tls-listening-port=${port + 1}`,
    ],
    ...[
      `cert=${cert}`,
      `pkey=${key}`,
      "realm=turn.test",
      "fingerprint",
      "no-cli",
      "no-rfc5780",
      "no-dtls",
      "relay-threads=1",
    ],
    ...[`pidfile=${folder}/pid`, `userdb=${folder}/users`, "log-file=stdout"],
    ...authentication,
  ];
  writeFileSync(file, `${lines.join("\n")}\n`);
  return new Daemon(["turnserver", "-c", file], port + 1).start();
}

/** Ends TLS, and passes requests on without their prefix, as a reverse proxy does. */
export async function proxy(
  { cert, key }: Certificate,
  prefix: string,
  port: number,
  guestAddress: string,
) {
  const server = createTlsServer({ cert: readFileSync(cert), key: readFileSync(key) }, (client) => {
    const relay = connect(port, "127.0.0.1");
    client.once("data", (head) => {
      const upgrade = /^upgrade:/im.test(String(head));
      const added = `X-Forwarded-For: 192.0.2.1, ${guestAddress}\r\n${upgrade ? "" : "Connection: close\r\n"}`;
      relay.write(String(head).replace(` ${prefix}/`, " /").replace("\r\n", `\r\n${added}`));
      client.pipe(relay).pipe(client);
    });
    client.on("error", () => relay.destroy());
    relay.on("error", () => client.destroy());
  });
  await once(server.listen(0).unref(), "listening");
  return (server.address() as AddressInfo).port;
}

/** Passes connections on, and holds each request back for a while. */
export async function slowRoute(port: number, delayMs: number): Promise<number> {
  const server = createServer((client) => {
    const far = connect(port, "127.0.0.1");
    client.on("data", (chunk) => setTimeout(() => far.write(chunk), delayMs));
    client.on("close", () => far.destroy()).on("error", () => far.destroy());
    far.on("error", () => client.destroy()).pipe(client);
  });
  await once(server.listen(0).unref(), "listening");
  return (server.address() as AddressInfo).port;
}
