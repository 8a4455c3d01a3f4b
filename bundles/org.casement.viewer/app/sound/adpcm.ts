const STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73,
  80, 88, 97, 107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494,
  544, 598, 658, 724, 796, 876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499,
  2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487,
  12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
const INDEX_CHANGES = [-1, -1, -1, -1, 2, 4, 6, 8];
const NEGATIVE = 8;

/** One channel's state in IMA ADPCM, which codes each 16-bit sample in four bits. */
export class Adpcm {
  /** The last sample, as a decoder has it. */
  sample: number;
  stepIndex: number;

  constructor(sample: number, stepIndex: number) {
    this.sample = sample;
    this.stepIndex = Math.min(stepIndex, STEPS.length - 1);
  }

  encode(next: number): number {
    const step = STEPS[this.stepIndex] as number;
    const size = Math.min(7, Math.floor((4 * Math.abs(next - this.sample)) / step));
    const code = next < this.sample ? NEGATIVE | size : size;
    this.decode(code);
    return code;
  }

  decode(code: number): number {
    const size = code & 7;
    const change = ((2 * size + 1) * (STEPS[this.stepIndex] as number)) >> 3;
    const index = this.stepIndex + (INDEX_CHANGES[size] as number);
    this.sample = Math.max(
      -32768,
      Math.min(32767, this.sample + (code < NEGATIVE ? change : -change)),
    );
    this.stepIndex = Math.max(0, Math.min(STEPS.length - 1, index));
    return this.sample;
  }
}
