// Plays and hears stereo on a sound card, with little delay.
import type { ChildProcess } from "node:child_process";
import { start, stop, until } from "./processes.ts";

export const RATE = 48_000;
const FRAME_BYTES = 4;
const KEPT_BYTES = (RATE / 2) * FRAME_BYTES;
/** A sample above this is sound, and not a codec's noise. */
const AUDIBLE = 1500;
/** A beep starts after at least this much silence. */
const GAP_FRAMES = RATE / 5;

interface Card {
  env: NodeJS.ProcessEnv;
}

function client({ env }: Card, program: string, device: string, latencyMs: number): ChildProcess {
  const format = ["--format=s16le", `--rate=${RATE}`, "--channels=2"];
  return start([program, `--device=${device}`, ...format, `--latency-msec=${latencyMs}`], {
    env: { ...process.env, ...env },
    stdio: ["pipe", "pipe", "ignore"],
  });
}

/** Repeats one second of sound on the speaker, until the returned process is stopped. */
export function loop(card: Card, sample: (seconds: number, channel: number) => number) {
  const second = Int16Array.from(
    { length: 2 * RATE },
    (_, i) => 12_000 * sample((i >> 1) / RATE, i & 1),
  );
  const player = client(card, "pacat", "speaker", 50);
  const more = () => player.stdin?.write(new Uint8Array(second.buffer), (error) => error || more());
  player.stdin?.on("error", () => undefined);
  more();
  return player;
}

/** Hears what a sink plays. */
export class Listener {
  /** When each beep began, by `performance.now()`. */
  readonly beeps: number[] = [];
  private readonly recorder: ChildProcess;
  private recorded = Buffer.alloc(0);
  private partial = Buffer.alloc(0);
  private quietFrames = 0;

  constructor(card: Card, sink = "speaker", latencyMs = 50) {
    this.recorder = client(card, "parec", `${sink}.monitor`, latencyMs);
    this.recorder.stdout?.on("data", (chunk: Buffer) => this.hear(chunk, performance.now()));
  }

  /** The RMS level of the last half second, left and right. */
  get levels(): number[] {
    return [0, 2].map((offset) => {
      let sum = 0;
      for (let at = offset; at < this.recorded.length; at += FRAME_BYTES) {
        sum += this.recorded.readInt16LE(at) ** 2;
      }
      return Math.round(Math.sqrt((sum * FRAME_BYTES) / KEPT_BYTES));
    });
  }

  /** Waits until the left channel is loud, and the right one is at least 30 dB quieter. */
  async hearsLeftAlone(): Promise<void> {
    await until(
      () => `sound on the left alone, not the levels ${this.levels}`,
      () => {
        const [left = 0, right = 0] = this.levels;
        return left > 4000 && right < left / 32;
      },
    );
  }

  close(): Promise<void> {
    return stop(this.recorder);
  }

  private hear(chunk: Buffer, now: number): void {
    const all = Buffer.concat([this.partial, chunk]);
    const whole = all.subarray(0, all.length - (all.length % FRAME_BYTES));
    this.partial = all.subarray(whole.length);
    this.recorded = Buffer.concat([this.recorded, whole]).subarray(-KEPT_BYTES);
    for (let at = 0; at < whole.length; at += FRAME_BYTES) {
      if (Math.abs(whole.readInt16LE(at)) < AUDIBLE) {
        this.quietFrames++;
      } else {
        if (this.quietFrames >= GAP_FRAMES) {
          this.beeps.push(now - (1000 * (whole.length - at)) / FRAME_BYTES / RATE);
        }
        this.quietFrames = 0;
      }
    }
  }
}
