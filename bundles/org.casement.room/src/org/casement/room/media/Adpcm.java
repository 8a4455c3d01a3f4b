package org.casement.room.media;

/** One channel's state in IMA ADPCM, which codes each 16-bit sample in four bits. */
final class Adpcm {
  private static final int[] STEPS = {
    7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73,
    80, 88, 97, 107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494,
    544, 598, 658, 724, 796, 876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499,
    2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442,
    11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767
  };
  private static final int[] INDEX_CHANGES = {-1, -1, -1, -1, 2, 4, 6, 8};
  private static final int NEGATIVE = 8;

  private int sample;
  private int stepIndex;

  Adpcm(int sample, int stepIndex) {
    this.sample = sample;
    this.stepIndex = Math.min(stepIndex, STEPS.length - 1);
  }

  /** The last sample, as a decoder has it. */
  int sample() {
    return sample;
  }

  int stepIndex() {
    return stepIndex;
  }

  int encode(int next) {
    int size = Math.min(7, 4 * Math.abs(next - sample) / STEPS[stepIndex]);
    int code = next < sample ? NEGATIVE | size : size;
    decode(code);
    return code;
  }

  int decode(int code) {
    int size = code & 7;
    int change = (2 * size + 1) * STEPS[stepIndex] / 8;
    sample += code < NEGATIVE ? change : -change;
    sample = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, sample));
    stepIndex = Math.max(0, Math.min(STEPS.length - 1, stepIndex + INDEX_CHANGES[size]));
    return sample;
  }
}
