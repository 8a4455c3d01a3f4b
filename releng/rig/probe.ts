import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { type Area, type Image, savePng } from "./image.ts";
import { run, start, temporaryFolder, until } from "./processes.ts";
import { HOME } from "./product.ts";
import type { Wine } from "./wine.ts";

const SOURCE = join(import.meta.dirname, "Probe.java");
const INPUT = ["down", "up", "wheel", "key", "copied"];
const SWT = /^org\.eclipse\.swt(_|\.gtk|\.win32)/;

/** What Probe.java reports. Buttons and modifiers have the numbers of the control protocol. */
export interface ProbeEvent {
  type:
    | "paint"
    | "move"
    | "down"
    | "up"
    | "wheel"
    | "key"
    | "modifier"
    | "keyUp"
    | "ready"
    | "copied"
    | "pasted";
  x?: number;
  y?: number;
  width?: number;
  height?: number;
  button?: number;
  modifiers?: number;
  character?: number;
  code?: number;
  base64?: string;
}

let linuxClassPath: string | undefined;

function compileForLinux(): string {
  const plugins = join(HOME, "plugins");
  const jars = readdirSync(plugins).filter((name) => SWT.test(name));
  const classes = temporaryFolder();
  const classPath = [classes, ...jars.map((name) => join(plugins, name))].join(":");
  run(["javac", "-J-XX:TieredStopAtLevel=1", "-cp", classPath, "-d", classes, SOURCE]);
  return classPath;
}

/** A program that fills a monitor on any desktop, shows pictures, and reports its input. */
export class Probe {
  readonly events: ProbeEvent[] = [];
  /** The SWT codes of the keys that are down. */
  readonly held = new Set<number | undefined>();
  private readonly socket: Socket;

  private constructor(socket: Socket) {
    this.socket = socket;
    socket.on("error", () => socket.destroy());
    createInterface(socket).on("line", (line) => {
      const event: ProbeEvent = JSON.parse(line);
      this.events.push(event);
      if (event.type === "key" || event.type === "modifier") {
        this.held.add(event.code);
      } else if (event.type === "keyUp") {
        this.held.delete(event.code);
      }
    });
  }

  /** `size` is the monitor's, in the units that programs see: fewer than its pixels if scaled. */
  static onLinux(env: NodeJS.ProcessEnv, size: { width: number; height: number }): Promise<Probe> {
    linuxClassPath ??= compileForLinux();
    const options = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", linuxClassPath];
    return Probe.open(size, (port) => start(["java", ...options, "Probe", port], { env }));
  }

  static underWine(wine: Wine, size: { width: number; height: number }): Promise<Probe> {
    const classPath = wine.compile([SOURCE], wine.jars(SWT));
    return Probe.open(size, (port) => wine.start(wine.java(classPath, "Probe", port)));
  }

  private static async open(
    size: { width: number; height: number },
    launch: (port: string) => void,
  ): Promise<Probe> {
    let connected: Probe | undefined;
    const server = createServer((socket) => {
      connected = new Probe(socket);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    try {
      launch(String((server.address() as AddressInfo).port));
      return await until(
        () => `the probe at ${JSON.stringify(size)}, not ${JSON.stringify(connected?.events)}`,
        () =>
          connected?.events.some(
            ({ width, height }) => width === size.width && height === size.height,
          )
            ? connected
            : undefined,
      );
    } finally {
      server.close();
    }
  }

  /** Shows a picture. With `area`, only that is repainted, so the desktop sees little damage. */
  show(picture: Image, area: Area = { ...picture, x: 0, y: 0 }): void {
    const file = join(temporaryFolder(), "picture.png");
    savePng(picture, file);
    const png = readFileSync(file, "base64");
    this.socket.write(`${area.x} ${area.y} ${area.width} ${area.height} ${png}\n`);
  }

  /** Returns and forgets the input so far, without moves, modifiers and the releases of keys. */
  takeInput(): ProbeEvent[] {
    return this.events.splice(0).filter(({ type }) => INPUT.includes(type));
  }

  /** The characters since the last `takeInput`. */
  typed(): string {
    const keys = this.events.filter(({ type }) => type === "key");
    return String.fromCharCode(...keys.map(({ character }) => character ?? 0));
  }

  /** Sets what the next Ctrl+C copies, and the format that marks it as a secret. */
  async willCopy(text: string, mark = ""): Promise<void> {
    this.events.length = 0;
    this.socket.write(`copy ${Buffer.from(text).toString("base64")} ${mark}\n`);
    await until("the probe's answer", () => this.events.some(({ type }) => type === "ready"));
  }

  /** Waits for the text that a Ctrl+V brings. */
  async nextPaste(): Promise<string> {
    const paste = await until("a paste", () => this.events.find(({ type }) => type === "pasted"));
    this.events.length = 0;
    return Buffer.from(paste.base64 ?? "", "base64").toString();
  }

  /** The program ends with its socket. */
  async close(): Promise<void> {
    if (!this.socket.destroyed) {
      await once(this.socket.end(), "close");
    }
  }
}
