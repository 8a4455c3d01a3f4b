import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { compiled } from "../rig/native.ts";
import { start } from "../rig/processes.ts";
import { median, percentile } from "./meters.ts";
import type { Testbed } from "./testbed.ts";
import type { Figures } from "./workloads.ts";

/** A clip whose first frame is on the host's screen. */
export class CuedClip {
  private readonly lines: AsyncIterableIterator<string>;
  private readonly begin: () => void;

  private constructor({ host, viewer, painter }: Testbed, file: string) {
    const program = compiled(new URL("clip-player.c", import.meta.url), "X11", "Xext");
    const player = start([program, file, String(painter.window), viewer.framebuffer.file], {
      env: host.env,
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.lines = createInterface(player.stdout as Readable)[Symbol.asyncIterator]();
    this.begin = () => player.stdin?.end("\n");
  }

  static async open(testbed: Testbed, file: string): Promise<CuedClip> {
    const clip = new CuedClip(testbed, file);
    await clip.expect("cued");
    return clip;
  }

  /** Waits until the viewer shows the first frame. */
  shown(): Promise<void> {
    return this.expect("shown");
  }

  async play(): Promise<Figures> {
    this.begin();
    const reported: Record<string, number[]> = {};
    for await (const line of this.lines) {
      const [kind = "", value] = line.split(" ");
      reported[kind] ??= [];
      reported[kind].push(Number(value));
    }
    const { latency = [], frame = [], error = [], page = [] } = reported;
    return {
      latency: median(latency),
      p95: percentile(latency, 0.95),
      fps: (1000 * (frame.length - 1)) / (Math.max(...frame) - Math.min(...frame)),
      fidelity: 10 * Math.log10(255 ** 2 / median(error)),
      pages: page.length,
      exactPages: page.filter(Boolean).length,
    };
  }

  private async expect(line: string): Promise<void> {
    if ((await this.lines.next()).value !== line) {
      throw new Error(`The clip's player ended before "${line}".`);
    }
  }
}
