import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";
import { ADDRESS, run, start, stop, temporaryFolder, until } from "./processes.ts";

const DEPLOY = join(import.meta.dirname, "../deploy");

/** Copies a configuration file from releng/deploy, and puts the test's own values into it. */
function configure(
  name: string,
  folder: string,
  changes: Record<string, string>,
  more: string[] = [],
): string {
  const text = Object.entries(changes).reduce(
    (all, [from, to]) => all.replaceAll(from, to),
    readFileSync(join(DEPLOY, name), "utf8"),
  );
  const file = join(folder, name.replace(/.*\//, ""));
  writeFileSync(file, [...more, text].join("\n"));
  return file;
}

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
  private readonly address: string;
  private process: ChildProcess | undefined;

  constructor(command: string[], port: number, address = ADDRESS) {
    this.address = address;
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
        const socket = connect(this.port, this.address);
        await once(socket, "connect");
        return socket.destroy();
      },
    );
    return this;
  }

  get pid(): number {
    return this.process?.pid ?? 0;
  }

  async kill(): Promise<void> {
    this.process?.kill("SIGKILL");
    await this.close();
  }

  async close(): Promise<void> {
    await (this.process && stop(this.process));
  }
}

/**
 * Starts a broker with plain MQTT on 1883, TLS on 8883 and WebSocket on 9001.
 * `logins` maps users to passwords.
 */
export function mosquitto(
  logins: Record<string, string>,
  { cert, key }: Certificate,
  logAll = true,
): Promise<Daemon> {
  const folder = temporaryFolder();
  const passwords = join(folder, "passwords");
  writeFileSync(passwords, "", { mode: 0o600 });
  for (const [user, password] of Object.entries(logins)) {
    run(["mosquitto_passwd", "-b", passwords, user, password]);
  }
  const file = configure(
    "mosquitto.conf",
    folder,
    {
      "/etc/mosquitto/passwords": passwords,
      "/etc/casement/chain.pem": cert,
      "/etc/casement/key.pem": key,
    },
    ["user root", `log_type ${logAll ? "all" : "error"}`],
  );
  return new Daemon(["mosquitto", "-c", file], 9001).start();
}

/** Starts a TURN server on `port` for UDP and TCP, and on the next port for TLS. */
export function coturn(
  port: number,
  { cert, key }: Certificate,
  authentication: string[],
): Promise<Daemon> {
  const folder = temporaryFolder();
  const changes = {
    "203.0.113.5": ADDRESS,
    "=3478": `=${port}`,
    "=5349": `=${port + 1}`,
    "/etc/casement/chain.pem": cert,
    "/etc/casement/key.pem": key,
    "use-auth-secret\nstatic-auth-secret=CHANGE-TURN-SECRET": authentication.join("\n"),
  };
  const file = configure("turnserver.conf", folder, changes, [
    "allowed-peer-ip=10.77.0.0-10.77.255.255",
    "relay-threads=1",
    `pidfile=${folder}/pid`,
    `userdb=${folder}/users`,
    "log-file=stdout",
  ]);
  return new Daemon(["turnserver", "-c", file], port + 1).start();
}

export const JANUS_KEYS = { api: "api-s3cr3t", admin: "admin-s3cr3t" };

/** Starts Janus with its WebSocket API on port 8188, and with no STUN server. */
export function janus({ enter = [] as string[], address = ADDRESS } = {}): Promise<Daemon> {
  const folder = temporaryFolder();
  for (const name of readdirSync(join(DEPLOY, "janus"))) {
    configure(`janus/${name}`, folder, {
      "CHANGE-API-SECRET": JANUS_KEYS.api,
      "CHANGE-ADMIN-KEY": JANUS_KEYS.admin,
    });
  }
  return new Daemon([...enter, "janus", "--configs-folder", folder], 8188, address).start();
}

/** Starts a reverse proxy that terminates TLS and strips a path prefix. Returns its port. */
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

/** Starts a TCP proxy that delays what clients send. Returns its port. */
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
