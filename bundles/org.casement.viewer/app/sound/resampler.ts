/**
 * Changes one channel's sample rate by linear interpolation. A browser would resample each buffer
 * by itself, which clicks where two meet.
 */
export class Resampler {
  private readonly step: number;
  /** Where the next output lies in the next input. At 0 it is the last sample of the one before. */
  private position = 0;
  private previous = 0;

  constructor(fromRate: number, toRate: number) {
    this.step = fromRate / toRate;
  }

  convert(input: Float32Array): Float32Array<ArrayBuffer> {
    const output = new Float32Array(Math.ceil((input.length - this.position) / this.step));
    for (let i = 0; i < output.length; i++) {
      const position = this.position + i * this.step;
      const whole = Math.floor(position);
      const from = input[whole - 1] ?? this.previous;
      output[i] = from + ((input[whole] ?? from) - from) * (position - whole);
    }
    this.position += output.length * this.step - input.length;
    this.previous = input[input.length - 1] ?? this.previous;
    return output;
  }
}
