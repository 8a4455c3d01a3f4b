import { audioContext, wakeAudio } from "./context.ts";

const RANGE_DECIBELS = 60;

/** Returns the peak of these samples on a meter's scale: 0 at -60 dB or less, and 1 at full scale. */
export function levelOf(samples: Float32Array): number {
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return Math.max(0, Math.min(1, 1 + (20 * Math.log10(peak)) / RANGE_DECIBELS));
}

/** Measures a track's level until it is closed. */
export class LevelMeter {
  readonly track: MediaStreamTrack;
  private readonly analyser = audioContext().createAnalyser();
  private readonly samples = new Float32Array(this.analyser.fftSize);
  private readonly source: AudioNode;

  constructor(track: MediaStreamTrack) {
    this.track = track;
    void wakeAudio();
    this.source = audioContext().createMediaStreamSource(new MediaStream([track]));
    this.source.connect(this.analyser);
  }

  read(): number {
    this.analyser.getFloatTimeDomainData(this.samples);
    return levelOf(this.samples);
  }

  close(): void {
    this.source.disconnect();
  }
}
