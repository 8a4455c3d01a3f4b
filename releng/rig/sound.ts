import type { ChildProcess } from "node:child_process";
import { join } from "node:path";
import { run, start, stop, temporaryFolder, until } from "./processes.ts";

const RATE = 48_000;
const PAUSE_MS = 5;
const FORMAT = ["--format=s16le", `--rate=${RATE}`, "--channels=1", "--latency-msec=50"];

/**
 * A private PulseAudio server. The null sink "speaker" is its output, and "voice" feeds its
 * microphone.
 */
export class SoundCard {
  readonly env: NodeJS.ProcessEnv;
  /** For how long the speaker has been silent in all, in steps of `PAUSE_MS`. */
  silentMs = 0;
  private readonly parts: ChildProcess[] = [];
  private recorded = Buffer.alloc(0);
  private quietSamples = 0;

  private constructor(socket: string) {
    this.env = { PULSE_SERVER: `unix:${socket}` };
  }

  static async open(): Promise<SoundCard> {
    const home = temporaryFolder();
    // PULSE_SERVER is a space-separated list, so the path must have no space.
    const socket = `${home.replaceAll(" ", "-")}.socket`;
    const card = new SoundCard(socket);
    const modules = [
      `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
      "module-null-sink sink_name=speaker",
      "module-null-sink sink_name=voice",
      "module-remap-source master=voice.monitor source_name=microphone",
    ];
    const env = {
      ...process.env,
      HOME: home,
      XDG_RUNTIME_DIR: home,
      PULSE_RUNTIME_PATH: join(home, "run"),
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
    };
    card.parts.push(
      start(
        [
          "pulseaudio",
          "-n",
          "--exit-idle-time=-1",
          "--use-pid-file=no",
          ...modules.flatMap((each) => ["-L", each]),
        ],
        { env },
      ),
    );
    await until(
      "the sound server",
      () => run(["pactl", "set-default-source", "microphone"], { ...env, ...card.env }) === "",
    );
    run(["pactl", "set-default-sink", "speaker"], { ...env, ...card.env });
    card.client("parec", "speaker.monitor").stdout?.on("data", (chunk) => {
      card.recorded = Buffer.concat([card.recorded, chunk]).subarray(-RATE);
      card.countSilence(chunk);
    });
    return card;
  }

  /** Plays a tone on the speaker or into the microphone, until the returned process is stopped. */
  tone(hertz: number, sink: string): ChildProcess {
    const second = Int16Array.from(
      { length: RATE },
      (_, i) => 12_000 * Math.sin((2 * Math.PI * hertz * i) / RATE),
    );
    const player = this.client("pacat", sink);
    const more = () =>
      player.stdin?.write(new Uint8Array(second.buffer), (error) => error || more());
    player.stdin?.on("error", () => undefined);
    more();
    return player;
  }

  /** The pitch of the last half second on the speaker, or 0 for silence. */
  get pitch(): number {
    let crossings = 0;
    let high = false;
    for (let at = 0; at + 1 < this.recorded.length; at += 2) {
      const sample = this.recorded.readInt16LE(at);
      if (high ? sample < -500 : sample > 500) {
        high = !high;
        crossings++;
      }
    }
    return crossings;
  }

  /** Waits until the speaker plays this pitch, or is silent for 0. */
  async plays(hertz: number): Promise<void> {
    await until(
      () => `${hertz} Hz, not ${this.pitch}`,
      () => this.recorded.length === RATE && Math.abs(this.pitch - hertz) <= hertz * 0.06,
    );
  }

  async close(): Promise<void> {
    await Promise.all(this.parts.map(stop));
  }

  private countSilence(chunk: Buffer): void {
    for (let at = 0; at + 1 < chunk.length; at += 2) {
      this.quietSamples = Math.abs(chunk.readInt16LE(at)) > 500 ? 0 : this.quietSamples + 1;
      if (this.quietSamples === (RATE * PAUSE_MS) / 1000) {
        this.quietSamples = 0;
        this.silentMs += PAUSE_MS;
      }
    }
  }

  private client(program: string, device: string): ChildProcess {
    const child = start([program, `--device=${device}`, ...FORMAT], {
      env: { ...process.env, ...this.env },
      stdio: ["pipe", "pipe", "ignore"],
    });
    this.parts.push(child);
    return child;
  }
}
