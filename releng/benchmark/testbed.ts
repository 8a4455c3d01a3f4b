import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Browser, Page } from "puppeteer-core";
import { codePage } from "../rig/artwork.ts";
import { type ChromiumOptions, chromium } from "../rig/browser.ts";
import { Display, type DisplayOptions } from "../rig/display.ts";
import { blank, identical } from "../rig/image.ts";
import { Painter } from "../rig/painter.ts";
import { temporaryFolder, until } from "../rig/processes.ts";
import { COUNTER_VALUES, counterReader, counterWriter, now, type Point } from "./counter.ts";
import { cpuMs, namespaceBytes } from "./meters.ts";
import type { Sharer } from "./sharers.ts";

export const SCREEN = { width: 1920, height: 1080 };
export const CORNER: Point = { x: 0, y: 0 };

export interface Measurement {
  /** The delay of each frame that the viewer showed, in order. */
  latencies: number[];
  /** For each painted frame, the time until the viewer showed it or a later one. */
  waits: number[];
  fps: number;
  cpu: number;
  /** The CPU load of the viewer's browser. */
  viewerCpu: number;
  megabits: number;
}

/**
 * Two displays to measure between: the host's with a painter, and the viewer's with a kiosk
 * browser.
 */
export class Testbed {
  readonly host: Display;
  readonly viewer: Display;
  readonly browser: Browser;
  readonly painter: Painter;
  private readonly writeCounter: ReturnType<typeof counterWriter>;
  private readonly buffers = [
    blank(SCREEN.width, SCREEN.height),
    blank(SCREEN.width, SCREEN.height),
  ] as const;
  private counter = 0;
  private scale = 1;
  private watched: { display: Display; origin: Point };

  private constructor(host: Display, viewer: Display, browser: Browser, painter: Painter) {
    this.host = host;
    this.viewer = viewer;
    this.browser = browser;
    this.painter = painter;
    this.writeCounter = counterWriter(painter);
    this.watched = { display: viewer, origin: CORNER };
  }

  /**
   * With `enter`, the viewer's side is in another network namespace. The third argument is for its
   * browser, and `scale` is the size of its screen against the host's.
   */
  static async open(
    enter: string[] = [],
    screen: DisplayOptions = SCREEN,
    { env, flags = [] }: ChromiumOptions = {},
    scale = 1,
  ): Promise<Testbed> {
    const host = await Display.open(screen);
    const width = Math.round((screen.width ?? SCREEN.width) * scale);
    const height = Math.round((screen.height ?? SCREEN.height) * scale);
    const viewer = await Display.open({ width, height, windowManager: true, enter });
    // A pointer that one system draws and another does not would count against fidelity.
    const nothing = join(temporaryFolder(), "nothing.xbm");
    writeFileSync(
      nothing,
      "#define n_width 1\n#define n_height 1\n#define n_x_hot 0\n#define n_y_hot 0\nstatic char n_bits[] = {\n0x00};\n",
    );
    host.run("xsetroot", "-cursor", nothing, nothing);
    const browser = await chromium({
      env: { ...viewer.env, ...env },
      enter,
      flags: ["--kiosk", "--test-type", ...flags],
    });
    const painter = await Painter.open(host, codePage(SCREEN.width, SCREEN.height, { seed: 0 }));
    const testbed = new Testbed(host, viewer, browser, painter);
    testbed.scale = scale;
    return testbed;
  }

  async tab(): Promise<Page> {
    return (await this.browser.pages())[0] as Page;
  }

  /** Returns once the viewer shows the painter. */
  async connect(sharer: Sharer): Promise<void> {
    await sharer.connect(await this.tab());
    await until("the first picture", async () => {
      this.host.run("xdotool", "windowraise", String(this.painter.window));
      this.painter.cover(this.painter.first);
      const { value } = await this.paintCounter();
      return Number.isFinite(await this.timeOfCounter(value, 2000));
    });
  }

  /** Makes `record` watch another display, on which the host's top left corner lies at `origin`. */
  watch(display: Display, origin: Point): void {
    this.watched = { display, origin };
  }

  /** Adds the next counter to what is queued, and has the server paint it all. */
  async paintCounter(point = CORNER): Promise<{ value: number; at: number }> {
    this.counter = (this.counter + 1) % COUNTER_VALUES;
    const value = this.counter;
    this.writeCounter(value, point);
    await this.painter.x.sync();
    return { value, at: now() };
  }

  /** The time at which the viewer shows this counter, or infinity after the timeout. */
  timeOfCounter(value: number, timeoutMs: number): Promise<number> {
    const readCounter = counterReader(this.viewer.framebuffer, CORNER, this.scale);
    return firstTime(() => readCounter() === value, timeoutMs, 1);
  }

  /** The time at which the viewer equals the host's still screen, or infinity after the timeout. */
  timeOfExactPicture(timeoutMs: number, everyMs = 2): Promise<number> {
    const [wanted, seen] = this.buffers;
    this.host.framebuffer.read(wanted);
    // Reading a whole screen takes milliseconds, so a few rows are compared first.
    const rows = [0.2, 0.5, 0.82, 0.99].map((share) => Math.floor(share * SCREEN.height));
    const row = (display: Display, y: number) =>
      display.framebuffer.read(blank(SCREEN.width, 1), y);
    const isExact = () =>
      rows.every((y) => identical(row(this.host, y), row(this.viewer, y))) &&
      identical(this.viewer.framebuffer.read(seen), wanted);
    return firstTime(isExact, timeoutMs, everyMs);
  }

  /** Paints frames after the given gaps, and measures all but the first three seconds. */
  async record(
    sharer: Sharer,
    seconds: number,
    gap: () => number,
    paint: (frame: number) => void,
    point = CORNER,
  ): Promise<Measurement> {
    const { display, origin } = this.watched;
    const shownAt = { x: origin.x + point.x, y: origin.y + point.y };
    const workerData = { file: display.framebuffer.file, point: shownAt, scale: this.scale };
    const reader = new Worker(new URL("reader.ts", import.meta.url), { workerData });
    const seen = new Map<number, number>();
    reader.on("message", ([value, at]) => seen.has(value) || seen.set(value, at));
    let frame = 0;
    const play = async (millis: number) => {
      const painted = [];
      for (
        let due = now(), end = due + millis;
        due < end;
        await pause(Math.max(0, Math.min(due, end) - now()))
      ) {
        paint(frame++);
        painted.push(await this.paintCounter(point));
        due += gap();
      }
      return painted;
    };

    await play(3000);
    const pids = [...sharer.pids, this.host.server.pid ?? 0];
    const viewerPids = [this.browser.process()?.pid ?? 0];
    const before = {
      cpu: cpuMs(pids),
      viewerCpu: cpuMs(viewerPids),
      bytes: namespaceBytes(),
      at: now(),
    };
    const painted = await play(seconds * 1000);
    const elapsed = now() - before.at;
    const cpu = (100 * (cpuMs(pids) - before.cpu)) / elapsed;
    const viewerCpu = (100 * (cpuMs(viewerPids) - before.viewerCpu)) / elapsed;
    const megabits = (8 * (namespaceBytes() - before.bytes)) / elapsed / 1000;
    await firstTime(() => seen.has(this.counter), 2000, 5);
    await reader.terminate();

    const arrivals = painted.map(({ value }) => seen.get(value) ?? Infinity);
    const latencies = painted
      .map(({ at }, i) => (arrivals[i] as number) - at)
      .filter(Number.isFinite);
    const waits = painted.map(({ at }, i) => Math.min(...arrivals.slice(i)) - at);
    return { latencies, waits, fps: (1000 * latencies.length) / elapsed, cpu, viewerCpu, megabits };
  }

  async close(): Promise<void> {
    this.painter.close();
    await this.browser.close();
    await Promise.all([this.host.close(), this.viewer.close()]);
  }
}

/**
 * Polls, and returns the time at which the condition first holds, or infinity after the timeout.
 */
export async function firstTime(
  holds: () => boolean,
  timeoutMs: number,
  everyMs: number,
): Promise<number> {
  for (const end = now() + timeoutMs; now() < end; await pause(everyMs)) {
    const at = now();
    if (holds()) {
      return at;
    }
  }
  return Infinity;
}
