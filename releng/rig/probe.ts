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
const SWT = /^org\.eclipse\.swt(_|\.gtk|\.win32)/;

/** What Probe.java reports. Buttons and modifiers have the numbers of the control protocol. */
export interface ProbeEvent {
  type: "paint" | "move" | "down" | "up" | "wheel" | "key";
  x?: number;
  y?: number;
  width?: number;
  height?: number;
  button?: number;
  modifiers?: number;
  character?: number;
  code?: number;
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
  private readonly socket: Socket;

  private constructor(socket: Socket) {
    this.socket = socket;
    socket.on("error", () => socket.destroy());
    createInterface(socket).on("line", (line) => this.events.push(JSON.parse(line)));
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

  /** Returns and forgets the input so far, without the pointer's moves. */
  takeInput(): ProbeEvent[] {
    return this.events.splice(0).filter(({ type }) => type !== "paint" && type !== "move");
  }

  /** The program ends with its socket. */
  async close(): Promise<void> {
    if (!this.socket.destroyed) {
      await once(this.socket.end(), "close");
    }
  }
}
