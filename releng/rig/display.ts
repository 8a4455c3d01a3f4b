import type { ChildProcess } from "node:child_process";

import { closeSync, openSync, readSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { type Area, blank, bytesOf, type Image } from "./image.ts";
import { firstLine, run, start, stop, temporaryFolder, until } from "./processes.ts";

/** The pixels of an Xvfb, read from the file in which it keeps them. */
export class Framebuffer {
  readonly file: string;
  readonly width: number;
  readonly height: number;
  private readonly descriptor: number;
  private readonly start: number;

  constructor(file: string) {
    this.file = file;
    this.descriptor = openSync(file, "r");
    const xwd = Buffer.alloc(100);
    readSync(this.descriptor, xwd, 0, xwd.length, 0);
    this.width = xwd.readUInt32BE(16);
    this.height = xwd.readUInt32BE(20);
    this.start = xwd.readUInt32BE(0) + 12 * xwd.readUInt32BE(76);
  }

  /** Reads from row `y` on. The image must be as wide as the screen, or only one row high. */
  read(into: Image = blank(this.width, this.height), y = 0): Image {
    const bytes = bytesOf(into);
    readSync(this.descriptor, bytes, 0, bytes.length, this.start + y * this.width * 4);
    return into;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

export interface DisplayOptions {
  width?: number;
  height?: number;
  /** Xvfb's colour depth. The framebuffer can be read only at the default of 24. */
  depth?: number;
  windowManager?: boolean;
  /** A command prefix that puts the server and its clients into another network namespace. */
  enter?: string[];
  flags?: string[];
  /**
   * Uses Xorg with the dummy driver instead of Xvfb. It has spare outputs, but no framebuffer to
   * read.
   */
  dummy?: boolean;
  /**
   * Uses Xwayland, as one window that covers the screen of the Wayland session with these variables.
   * It has no framebuffer to read.
   */
  wayland?: NodeJS.ProcessEnv;
}

/** An X server that only this network namespace can reach. */
export class Display {
  readonly number: number;
  readonly server: ChildProcess;
  private readonly folder: string;
  private pixels: Framebuffer | undefined;
  readonly env: NodeJS.ProcessEnv;
  private readonly enter: string[];
  private readonly clients: ChildProcess[] = [];

  private constructor(number: number, server: ChildProcess, folder: string, enter: string[]) {
    this.number = number;
    this.server = server;
    this.enter = enter;
    this.folder = folder;
    const session = { WAYLAND_DISPLAY: undefined, XDG_SESSION_TYPE: "x11", LANG: "C.UTF-8" };
    this.env = {
      ...process.env,
      ...session,
      DISPLAY: `:${number}`,
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
    };
  }

  get framebuffer(): Framebuffer {
    this.pixels ??= new Framebuffer(join(this.folder, "Xvfb_screen0"));
    return this.pixels;
  }

  static async open(options: DisplayOptions = {}): Promise<Display> {
    const { width = 1280, height = 720, depth = 24, enter = [], flags = [] } = options;
    const folder = temporaryFolder();
    let program = [
      "Xvfb",
      "-screen",
      "0",
      `${width}x${height}x${depth}`,
      "-fbdir",
      folder,
      "-nocursor",
    ];
    if (options.dummy) {
      program = dummyServer(folder, width, height);
    } else if (options.wayland) {
      program = ["Xwayland", "-shm", "-nocursor"];
    }
    const server = start(
      [...enter, ...program, "-displayfd", "3", "-nolisten", "unix", "-noreset", ...flags],
      { env: options.wayland, stdio: ["ignore", "ignore", "ignore", "pipe"] },
    );
    const number = await firstLine("the X server", server.stdio[3] as Readable);
    const display = new Display(Number(number), server, folder, enter);
    if (options.windowManager) {
      display.start("openbox");
      // Openbox announces itself early, and leaves a window that appears just then unmapped until
      // some other event comes. Only an answered request shows that it is listening.
      await until("the window manager", () => {
        display.run("xdotool", "set_num_desktops", "1");
        return display.run("xdotool", "get_num_desktops") === "1";
      });
    }
    return display;
  }

  start(...command: string[]): ChildProcess {
    const client = start([...this.enter, ...command], { env: this.env });
    this.clients.push(client);
    return client;
  }

  run(...command: string[]): string {
    return run([...this.enter, ...command], this.env);
  }

  /** Where a window lies on the screen, without the window manager's frame. */
  areaOf(window: number | string): Area {
    const info = this.run("xwininfo", "-id", String(window));
    const read = (label: string) => Number(new RegExp(`${label}: +(-?\\d+)`).exec(info)?.[1]);
    const [x, y] = [read("Absolute.*X"), read("Absolute.*Y")];
    return { x, y, width: read("Width"), height: read("Height") };
  }

  /** Presses keys, which are named as xdotool names them. */
  press(...keys: string[]): void {
    this.run("xdotool", "key", ...keys);
  }

  /** Waits until the focused window's title ends with this. Keys pressed earlier go elsewhere. */
  async focuses(title: string): Promise<void> {
    await until(`the focus in "${title}"`, () =>
      this.run("xdotool", "getactivewindow", "getwindowname").endsWith(title),
    );
  }

  /** The clipboard's text. It throws while the clipboard has no owner. */
  clipboard(): string {
    return this.run("xclip", "-o", "-selection", "clipboard");
  }

  /** The primary selection is what the middle button pastes. */
  async copy(text: string, selection: "clipboard" | "primary" = "clipboard"): Promise<void> {
    this.run("sh", "-c", 'printf %s "$0" | xclip -selection $1 >/dev/null 2>&1', text, selection);
    await until("the clipboard", () => this.run("xclip", "-o", "-selection", selection) === text);
  }

  /** Replaces the focused field's text. Typing would race with a file chooser's completion. */
  async paste(text: string): Promise<void> {
    await this.copy(text);
    this.press("ctrl+a", "ctrl+v");
  }

  async close(): Promise<void> {
    await Promise.all(this.clients.map(stop));
    await stop(this.server);
  }
}

function dummyServer(folder: string, width: number, height: number): string[] {
  const file = join(folder, "xorg.conf");
  const sections = {
    ServerFlags: ['Option "AutoAddDevices" "false"', 'Option "AutoAddGPU" "false"'],
    Device: ['Identifier "card"', 'Driver "dummy"', "VideoRam 256000"],
    Monitor: ['Identifier "DUMMY0"', "HorizSync 5-1000", "VertRefresh 5-200"],
    Screen: [
      'Identifier "screen"',
      'Device "card"',
      'Monitor "DUMMY0"',
      "DefaultDepth 24",
      'SubSection "Display"',
      "Depth 24",
      `Modes "${width}x${height}"`,
      "EndSubSection",
    ],
  };
  writeFileSync(
    file,
    Object.entries(sections)
      .map(([name, lines]) => `Section "${name}"\n${lines.join("\n")}\nEndSection\n`)
      .join(""),
  );
  return [
    "/usr/lib/xorg/Xorg",
    "-config",
    file,
    "-configdir",
    folder,
    "-logfile",
    join(folder, "log"),
    "-sharevts",
    "-novtswitch",
  ];
}
