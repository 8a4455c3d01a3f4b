import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ADDRESS, temporaryFolder } from "./processes.ts";
import { Daemon } from "./servers.ts";

export interface ProxyOptions {
  /** Tinyproxy takes only letters, digits and `-._` in each. */
  login?: { user: string; password: string };
  /** A command prefix that runs the proxy in another network namespace. */
  enter?: string[];
  /** The address to listen on, which the test's own namespace must reach. */
  address?: string;
  port?: number;
  /** The ports to which CONNECT is allowed. With none given, all are. */
  connectPorts?: number[];
}

/** A real HTTP proxy, such as a company has. */
export class Tinyproxy {
  /** `ADDRESS:PORT`. */
  readonly authority: string;
  /** The value for `https_proxy`, with the log-in if there is one. */
  readonly url: string;
  private readonly daemon: Daemon;
  private readonly logFile: string;

  private constructor(options: ProxyOptions) {
    const { login, enter = [], address = ADDRESS, port = 3128, connectPorts = [] } = options;
    const folder = temporaryFolder();
    const file = join(folder, "tinyproxy.conf");
    this.logFile = join(folder, "log");
    this.authority = `${address}:${port}`;
    this.url = `http://${login ? `${login.user}:${login.password}@` : ""}${this.authority}`;
    const lines = [
      `Listen ${address}`,
      `Port ${port}`,
      "Timeout 600",
      `LogFile "${this.logFile}"`,
      "LogLevel Connect",
      ...(login ? [`BasicAuth ${login.user} ${login.password}`] : []),
      ...connectPorts.map((allowed) => `ConnectPort ${allowed}`),
    ];
    writeFileSync(file, `${lines.join("\n")}\n`);
    this.daemon = new Daemon([...enter, "tinyproxy", "-d", "-c", file], port, address);
  }

  static async start(options: ProxyOptions = {}): Promise<Tinyproxy> {
    const proxy = new Tinyproxy(options);
    await proxy.daemon.start();
    return proxy;
  }

  get log(): string {
    return readFileSync(this.logFile, "utf8");
  }

  /** Each request so far, granted or not, such as `CONNECT 10.77.0.1:443`. */
  get requests(): string[] {
    return [...this.log.matchAll(/Request \(file descriptor \d+\): (\S+ \S+)/g)].map(
      (match) => match[1] as string,
    );
  }

  close(): Promise<void> {
    return this.daemon.close();
  }
}
