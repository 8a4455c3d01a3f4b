import { FRAMES, SAMPLE_RATE, type Stereo } from "./codec.ts";
import { audioContext } from "./context.ts";
import { Playout } from "./playout.ts";
import { Resampler } from "./resampler.ts";
import { isAudible, type SoundTiming, USUAL_OUTPUT_MS } from "./timing.ts";

/** The weight of each packet in the mean of the delay. */
const SMOOTHING = 0.1;
/** A packet takes about this much longer to fill than a film's frame takes to be coded. */
const PACKET_LAG_MS = 20;

/**
 * Turns a tunnel's sound into a media stream, which plays and is recorded like one from WebRTC. It
 * schedules buffers, because a page on plain http has no AudioWorklet.
 */
export class Speaker {
  readonly timing: SoundTiming = { delayMs: 0, heardAt: -Infinity };
  private readonly context = audioContext();
  private readonly output = this.context.createMediaStreamDestination();
  private readonly left = new Resampler(SAMPLE_RATE, this.context.sampleRate);
  private readonly right = new Resampler(SAMPLE_RATE, this.context.sampleRate);
  private readonly playout = new Playout();
  private endFrame = 0;

  get stream(): MediaStream {
    return this.output.stream;
  }

  play(sound: Stereo): void {
    const { context } = this;
    const { sampleRate } = context;
    const start =
      context.state === "running"
        ? this.playout.schedule(FRAMES / SAMPLE_RATE, context.currentTime)
        : undefined;
    if (start === undefined) {
      return;
    }
    this.measure(sound, start - context.currentTime);
    const left = this.left.convert(sound[0]);
    const buffer = context.createBuffer(2, left.length, sampleRate);
    buffer.copyToChannel(left, 0);
    buffer.copyToChannel(this.right.convert(sound[1]), 1);
    // Rounding must not leave a gap or an overlap of one sample, which would click.
    const wanted = Math.round(start * sampleRate);
    const startFrame = Math.abs(wanted - this.endFrame) <= 2 ? this.endFrame : wanted;
    this.endFrame = startFrame + left.length;
    const source = context.createBufferSource();
    source.buffer = buffer;
    source.connect(this.output);
    source.start(startFrame / sampleRate);
  }

  private measure(sound: Stereo, wait: number): void {
    const output = 1000 * this.context.outputLatency || USUAL_OUTPUT_MS;
    const delayMs = PACKET_LAG_MS + 1000 * wait + output;
    this.timing.delayMs += SMOOTHING * (delayMs - this.timing.delayMs);
    if (sound.some(isAudible)) {
      this.timing.heardAt = performance.now();
    }
  }
}
