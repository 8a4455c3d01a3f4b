/** How a track is playing in this browser. */
export interface SoundTiming {
  /** The time from when sound arrives until the speaker plays it. */
  delayMs: number;
  /** When it was last not silent, by `performance.now()`. */
  heardAt: number;
}

/** The output's delay, in a browser that does not tell it. */
export const USUAL_OUTPUT_MS = 40;

/** The mean square of a sound at -60 dB. */
const AUDIBLE_POWER = 1e-6;

/** The fields of WebRTC's statistics that are read here. All are totals. */
interface Totals {
  type: string;
  jitterBufferDelay?: number;
  jitterBufferEmittedCount?: number;
  totalPlayoutDelay?: number;
  totalSamplesCount?: number;
  totalAudioEnergy?: number;
}

/** Follows the timing of a WebRTC audio track, from one reading of its statistics to the next. */
export class TimingMeter {
  timing: SoundTiming | undefined;
  private before: Totals[] = [];
  private readAt = 0;

  read(entries: Totals[], now: number): void {
    const growth = (type: string, field: Exclude<keyof Totals, "type">) => {
      const total = (all: Totals[]) =>
        all.find((each) => each.type === type)?.[field] ?? Number.NaN;
      return total(entries) - total(this.before);
    };
    const buffer =
      growth("inbound-rtp", "jitterBufferDelay") /
      growth("inbound-rtp", "jitterBufferEmittedCount");
    const output =
      growth("media-playout", "totalPlayoutDelay") / growth("media-playout", "totalSamplesCount");
    const power = growth("inbound-rtp", "totalAudioEnergy") / ((now - this.readAt) / 1000);
    if (Number.isFinite(buffer)) {
      this.timing = {
        delayMs: 1000 * buffer + (Number.isFinite(output) ? 1000 * output : USUAL_OUTPUT_MS),
        // A browser that does not tell the energy is taken to be playing something.
        heardAt: power < AUDIBLE_POWER ? (this.timing?.heardAt ?? -Infinity) : now,
      };
    }
    this.before = entries;
    this.readAt = now;
  }
}

export function isAudible(samples: Float32Array): boolean {
  return samples.some((sample) => sample * sample > AUDIBLE_POWER);
}
