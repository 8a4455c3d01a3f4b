import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Area } from "./image.ts";
import { until } from "./processes.ts";
import type { Wine } from "./wine.ts";

const SOURCE = join(import.meta.dirname, "Stagehand.java");
const LIBRARIES = /^(org\.eclipse\.swt(_|\.win32)|com\.sun\.jna)/;
const SHOW_COMMANDS = { hide: 0, show: 5, minimise: 6, restore: 9 };

let classPath: string[] | undefined;

/**
 * Arranges windows under Wine through Win32. Positions start at the primary monitor. Wine would
 * learn of a move through X11 only after it is on the screen, which cannot happen on Windows.
 */
export class Stagehand {
  private readonly socket: Socket;
  private readonly waiting: ((reply: never) => void)[] = [];

  private constructor(socket: Socket) {
    this.socket = socket.setNoDelay();
    socket.on("error", () => socket.destroy());
    createInterface(socket).on("line", (line) => this.waiting.shift()?.(JSON.parse(line) as never));
  }

  static async start(wine: Wine): Promise<Stagehand> {
    classPath ??= wine.compile([SOURCE], wine.jars(LIBRARIES));
    let connected: Stagehand | undefined;
    const server = createServer((socket) => {
      connected = new Stagehand(socket);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    wine.start(wine.java(classPath, "Stagehand", String((server.address() as AddressInfo).port)));
    return until("the stagehand", () => connected).finally(() => server.close());
  }

  /** Opens a window of one colour, or a popup of `owner`, and returns its handle. */
  open(colour: number, { x, y, width, height }: Area, owner = 0): Promise<number> {
    return this.ask("open", colour, x, y, width, height, owner);
  }

  move(window: number, { x, y, width, height }: Area): Promise<void> {
    return this.ask("move", window, x, y, width, height);
  }

  set(window: number, state: keyof typeof SHOW_COMMANDS): Promise<void> {
    return this.ask("show", window, SHOW_COMMANDS[state]);
  }

  activate(window: number): Promise<void> {
    return this.ask("activate", window);
  }

  closeWindow(window: number): Promise<void> {
    return this.ask("close", window);
  }

  /** Ends a window's program, which gets no chance to ask about unsaved work. */
  destroy(window: number): Promise<void> {
    return this.ask("end", window);
  }

  foreground(): Promise<number> {
    return this.ask("front");
  }

  clientArea(window: number): Promise<Area> {
    return this.ask("client", window);
  }

  /** The text in a window such as Notepad's. */
  text(window: number): Promise<string> {
    return this.ask("text", window);
  }

  /** The window of a new Notepad, or 0. */
  notepad(): Promise<number> {
    return this.ask("notepad");
  }

  /** The time since the last input, by which Windows starts its screen saver. */
  idleMillis(): Promise<number> {
    return this.ask("idle");
  }

  setScreenSaver(seconds: number): Promise<void> {
    return this.ask("saver", seconds);
  }

  private ask<T>(command: string, ...numbers: number[]): Promise<T> {
    this.socket.write(`${[command, ...numbers].join(" ")}\n`);
    return new Promise((resolve) => this.waiting.push(resolve));
  }
}
