import type { ChildProcess } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { run, start, stop, temporaryFolder, until } from "./processes.ts";

const RATE = 48_000;
const PAUSE_MS = 5;
const FORMAT = ["--format=s16le", "--channels=1", "--latency-msec=50"];

/** Debian's pocketsphinx-testdata: 16 kHz WAV files, in a folder for each talker. */
const SPEECH = "/usr/share/pocketsphinx/test/data";
const WAV_HEADER = 44;

type Server = "pulseaudio" | "pipewire";

/**
 * Turns the microphone's filters off in a data folder, and returns that folder. Noise suppression
 * takes a steady tone for noise, and echo cancellation removes one that the speaker plays too.
 */
export function withoutVoiceFilters(data = temporaryFolder()): string {
  const options = { version: 1, "echo-cancellation": false, "noise-suppression": false };
  writeFileSync(join(data, "sound.json"), JSON.stringify(options));
  return data;
}

/** Measures how loud a source is. */
export class Loudness {
  private squares = 0;
  private samples = 0;

  add(chunk: Buffer): void {
    for (let at = 0; at + 1 < chunk.length; at += 2) {
      this.squares += chunk.readInt16LE(at) ** 2;
      this.samples++;
    }
  }

  /** The RMS level of the next seconds, in decibels below full scale. */
  async over(seconds: number): Promise<number> {
    const { squares, samples } = this;
    await until(`${seconds} s of sound`, () => this.samples - samples >= seconds * RATE);
    return 10 * Math.log10((this.squares - squares + 1) / (this.samples - samples) / 32_768 ** 2);
  }
}

/**
 * A private sound server. The null sink "speaker" is its output, and "voice" feeds its microphone.
 */
export class SoundCard {
  readonly env: NodeJS.ProcessEnv;
  /** For how long the speaker has been silent in all, in steps of `PAUSE_MS`. */
  silentMs = 0;
  private readonly server: Server;
  /** PULSE_SERVER is a space-separated list, so this path has no space. */
  private readonly home = mkdtempSync(join(dirname(temporaryFolder()), "sound-"));
  private readonly socket = join(this.home, "pulse/native");
  private parts: ChildProcess[] = [];
  private recorded = Buffer.alloc(0);
  private quietSamples = 0;

  private constructor(server: Server) {
    this.server = server;
    this.env = { PULSE_SERVER: `unix:${this.socket}` };
  }

  static open(): Promise<SoundCard> {
    return new SoundCard("pulseaudio").start();
  }

  static openPipeWire(): Promise<SoundCard> {
    return new SoundCard("pipewire").start();
  }

  /** Starts the server, also again after `close`. */
  async start(): Promise<SoundCard> {
    await this.startServer();
    await until("the sound server", () => this.pactl("info"));
    this.plugSpeaker("speaker");
    this.plugMicrophone("microphone", "voice");
    await until("the default devices", () => {
      this.pactl("set-default-source", "microphone");
      this.pactl("set-default-sink", "speaker");
      return /Sink: speaker\nDefault Source: microphone/.test(this.pactl("info"));
    });
    this.client("parec", "speaker.monitor").stdout?.on("data", (chunk) => {
      this.recorded = Buffer.concat([this.recorded, chunk]).subarray(-RATE);
      this.countSilence(chunk);
    });
    return this;
  }

  pactl(...args: string[]): string {
    return run(["pactl", ...args], { ...this.serverEnv, ...this.env, LC_ALL: "C" });
  }

  /** Adds an output, and returns a function that unplugs it. */
  plugSpeaker(name: string): () => void {
    const description = `sink_properties=device.description=${name}`;
    return this.load("module-null-sink", `sink_name=${name}`, description);
  }

  /** Adds an input that hears a new sink, and returns a function that unplugs both. */
  plugMicrophone(name: string, sink: string): () => void {
    const unplugSink = this.plugSpeaker(sink);
    const unplugSource = this.load(
      "module-remap-source",
      `master=${sink}.monitor`,
      `source_name=${name}`,
      `source_properties=device.description=${name}`,
    );
    return () => {
      unplugSource();
      unplugSink();
    };
  }

  /** Feeds the speaker to the microphone, as a room does, until the returned function is called. */
  echo(delayMs: number): () => void {
    const path = ["source=speaker.monitor", "sink=voice"];
    return this.load("module-loopback", ...path, `latency_msec=${delayMs}`, "adjust_time=0");
  }

  /** Plays a tone on a sink, such as "speaker" or "voice", until the returned process is stopped. */
  tone(hertz: number, sink: string): ChildProcess {
    const second = Int16Array.from(
      { length: RATE },
      (_, i) => 12_000 * Math.sin((2 * Math.PI * hertz * i) / RATE),
    );
    return this.repeat(new Uint8Array(second.buffer), sink, RATE);
  }

  /** Like `tone`, with one person's recorded speech. */
  speech(talker: "librivox" | "cards", sink: string): ChildProcess {
    const folder = join(SPEECH, talker);
    const files = readdirSync(folder).filter((name) => name.endsWith(".wav"));
    const parts = files.sort().map((name) => readFileSync(join(folder, name)).subarray(WAV_HEADER));
    return this.repeat(Buffer.concat(parts), sink, 16_000);
  }

  loudnessOf(source: string): Loudness {
    const loudness = new Loudness();
    this.client("parec", source).stdout?.on("data", (chunk) => loudness.add(chunk));
    return loudness;
  }

  /** The indexes of the streams that play, or that record, with this text in their description. */
  streams(text: string, kind: "sink-inputs" | "source-outputs" = "sink-inputs"): string[] {
    return this.pactl("list", kind)
      .split("\n\n")
      .filter((stream) => stream.includes(text))
      .map((stream) => /#(\d+)/.exec(stream)?.[1] ?? "");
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
    this.parts = [];
    this.recorded = Buffer.alloc(0);
  }

  private get serverEnv(): NodeJS.ProcessEnv {
    return {
      ...process.env,
      HOME: this.home,
      XDG_CONFIG_HOME: join(this.home, ".config"),
      XDG_STATE_HOME: this.home,
      XDG_RUNTIME_DIR: this.home,
      PULSE_RUNTIME_PATH: dirname(this.socket),
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
    };
  }

  private async startServer(): Promise<void> {
    const launch = (...command: string[]) =>
      this.parts.push(start(command, { env: this.serverEnv }));
    if (this.server === "pulseaudio") {
      const protocol = `module-native-protocol-unix auth-anonymous=1 socket=${this.socket}`;
      launch("pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "-L", protocol);
      return;
    }
    launch("pipewire");
    await until("PipeWire", () => existsSync(join(this.home, "pipewire-0")));
    // The stock files would also open the machine's own devices.
    const enabled = {
      main: 'load_module("metadata") load_access("default") device_defaults.enable()',
      bluetooth: "",
    };
    for (const [part, script] of Object.entries(enabled)) {
      const folder = join(this.home, `.config/wireplumber/${part}.lua.d`);
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, "90-enable-all.lua"), script);
    }
    launch("wireplumber");
    launch("pipewire-pulse");
  }

  private load(...module: string[]): () => void {
    const index = this.pactl("load-module", ...module);
    return () => this.pactl("unload-module", index);
  }

  private repeat(samples: Uint8Array, sink: string, rate: number): ChildProcess {
    const player = this.client("pacat", sink, rate);
    const more = () => player.stdin?.write(samples, (error) => error || more());
    player.stdin?.on("error", () => undefined);
    more();
    return player;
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

  private client(program: string, device: string, rate = RATE): ChildProcess {
    const child = start([program, `--device=${device}`, `--rate=${rate}`, ...FORMAT], {
      env: { ...process.env, ...this.env },
      stdio: ["pipe", "pipe", "ignore"],
    });
    this.parts.push(child);
    return child;
  }
}
