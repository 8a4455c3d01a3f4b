import { NUMBER_CONTEXTS, type RangeDecoder } from "./range-decoder.ts";

/** How many pixels above, and on either side, a prediction reads. */
export const TOP = 6;
export const SIDE = 2;

const SLOT_BITS = 18;
const MIN_RUN = 6;
const ORDERS = 3;
const MULTIPLIER = 0x2f0b4c47;
const ACTIVITIES = 6;

/**
 * Predicts each pixel from what followed the same neighbours before. It must give the same results
 * as the publisher's PixelModel, which explains it. Pixels are 0xRRGGBB here.
 */
export class PixelModel {
  private readonly slots = new Int32Array(2 << SLOT_BITS);
  private readonly colourByGreen = new Int32Array(256);
  private readonly guesses = new Int32Array((ORDERS * 2 + 1) * 32 * 16);
  private readonly runs = new Int32Array(16 * 4);
  private readonly runLengths = new Int32Array(2 * NUMBER_CONTEXTS);
  private readonly residuals = new Int32Array(3 * ACTIVITIES * 256);
  private readonly knownGreens = new Int32Array(ACTIVITIES);
  private readonly hashes = new Int32Array(ORDERS);
  private readonly excluded = new Int32Array(ORDERS * 2 + 3);
  private exclusions = 0;

  /** Decodes the pixels from `start` up to `end`. All their neighbours must be set. */
  decodeRow(coder: RangeDecoder, p: Int32Array, stride: number, start: number, end: number): void {
    let flatEnd = start;
    let broken = 0;
    for (let i = start; i < end; i++) {
      const left = p[i - 1] as number;
      const above = p[i - stride] as number;
      this.exclusions = 0;
      if (left === p[i - 2] && above === p[i - stride - 1]) {
        if (flatEnd <= i) {
          flatEnd = i;
          while (flatEnd < end + SIDE && p[flatEnd - stride] === above) {
            flatEnd++;
          }
        }
        let length = flatEnd - SIDE - i;
        if (length >= MIN_RUN) {
          const context = (31 - Math.clz32(length)) * 4 + broken * 2 + (left === above ? 1 : 0);
          broken = coder.bit(this.runs, context);
          if (broken === 1) {
            const base = length < 24 ? 0 : NUMBER_CONTEXTS;
            length = Math.min(length - 1, coder.number(this.runLengths, base));
            this.excluded[this.exclusions++] = left;
          }
          for (const runEnd = i + length; i < runEnd; i++) {
            p[i] = left;
          }
          if (i === end) {
            return;
          }
        }
      }
      p[i] = this.decodePixel(coder, p, stride, i);
    }
  }

  private decodePixel(coder: RangeDecoder, p: Int32Array, stride: number, i: number): number {
    const { slots, hashes } = this;
    const up = i - stride;
    const up2 = up - stride;
    const left = p[i - 1] as number;
    const above = p[up] as number;
    let hash = mix(mix(1, p, i - 1), p, up);
    hashes[2] = hash;
    hash = mix(mix(mix(mix(hash, p, up - 1), p, up + 1), p, i - 2), p, up2);
    hashes[1] = hash;
    hash = mix(mix(mix(mix(hash, p, up + 2), p, up2 - 1), p, up2 + 1), p, up2 - stride);
    hashes[0] = mix(mix(hash, p, up2 - 2 * stride), p, up2 - 4 * stride);

    let colour = -1;
    let order = 0;
    for (; order < ORDERS && colour < 0; order++) {
      hash = hashes[order] as number;
      const slot = (hash >>> (32 - SLOT_BITS)) << 1;
      const first = slots[slot] as number;
      const second = slots[slot + 1] as number;
      const history = second & 0xff;
      if (history !== 0 && (first & 0xff) === (hash & 0xff)) {
        const context = order * 64 + history;
        colour = this.guess(coder, context, first >>> 8, left, above);
        if (colour < 0) {
          colour = this.guess(coder, context + 32, second >>> 8, left, above);
        }
      }
    }
    if (colour < 0) {
      colour = this.decodeUnpredicted(coder, left, above, p[up - 1] as number);
    }
    while (order-- > 0) {
      this.learn(hashes[order] as number, colour);
    }
    return colour;
  }

  /** Returns the candidate if it is the pixel's colour, or else -1. None is tried twice. */
  private guess(
    coder: RangeDecoder,
    context: number,
    candidate: number,
    left: number,
    above: number,
  ): number {
    for (let i = 0; i < this.exclusions; i++) {
      if (this.excluded[i] === candidate) {
        return -1;
      }
    }
    const agreement = (candidate === left ? 1 : 0) + (candidate === above ? 2 : 0);
    const index = context * 16 + Math.min(this.exclusions, 3) * 4 + agreement;
    if (coder.bit(this.guesses, index) === 1) {
      return candidate;
    }
    this.excluded[this.exclusions++] = candidate;
    return -1;
  }

  private learn(hash: number, colour: number): void {
    const { slots } = this;
    const slot = (hash >>> (32 - SLOT_BITS)) << 1;
    const first = slots[slot] as number;
    const second = slots[slot + 1] as number;
    const history = second & 0xff;
    if (history === 0 || (first & 0xff) !== (hash & 0xff)) {
      slots[slot + 1] = (colour << 8) | 1;
    } else {
      const last = first >>> 8;
      const shifted = (history << 1) | (last === colour ? 1 : 0);
      const other = last === colour ? second >>> 8 : last;
      slots[slot + 1] = (other << 8) | (shifted < 32 ? shifted : (shifted & 15) | 16);
    }
    slots[slot] = (colour << 8) | (hash & 0xff);
  }

  private decodeUnpredicted(
    coder: RangeDecoder,
    left: number,
    above: number,
    corner: number,
  ): number {
    const { residuals } = this;
    const slope =
      Math.abs(greenOf(left) - greenOf(corner)) + Math.abs(greenOf(above) - greenOf(corner));
    const activity = magnitude(slope);
    let colour = this.guess(coder, ORDERS * 64 + activity, above, left, above);
    if (colour < 0) {
      colour = this.guess(coder, ORDERS * 64 + 8 + activity, left, left, above);
    }
    if (colour >= 0) {
      return colour;
    }
    const error = coder.tree(residuals, activity * 256, 8);
    const green = (predict(left >> 8, above >> 8, corner >> 8) + error) & 0xff;
    if (coder.bit(this.knownGreens, activity) === 1) {
      return this.colourByGreen[green] as number;
    }
    const redError = coder.tree(residuals, (ACTIVITIES + magnitude(signed(error))) * 256, 8);
    const red = predict(left >> 16, above >> 16, corner >> 16) + error + redError;
    const blueContext = (2 * ACTIVITIES + magnitude(signed(redError))) * 256;
    const blue = predict(left, above, corner) + error + coder.tree(residuals, blueContext, 8);
    colour = ((red & 0xff) << 16) | (green << 8) | (blue & 0xff);
    this.colourByGreen[green] = colour;
    return colour;
  }
}

function mix(hash: number, pixels: Int32Array, index: number): number {
  const product = Math.imul((hash + (pixels[index] as number)) | 0, MULTIPLIER);
  return product ^ (product >>> 15);
}

/** Returns the median of left, above, and left + above - corner, for the lowest byte of each. */
function predict(left: number, above: number, corner: number): number {
  const a = left & 0xff;
  const b = above & 0xff;
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), a + b - (corner & 0xff)));
}

/** Returns 0 for 0, 1 for a size of 1, 2 up to 7, 3 up to 31, and so on up to 5. */
function magnitude(value: number): number {
  return value === 0 ? 0 : Math.min(ACTIVITIES - 1, (34 - Math.clz32(Math.abs(value))) >> 1);
}

function signed(byte: number): number {
  return (byte << 24) >> 24;
}

function greenOf(pixel: number): number {
  return (pixel >> 8) & 0xff;
}
