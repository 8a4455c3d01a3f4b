import type { Bitmap } from "./filters.ts";
import type { Rect } from "./records.ts";
import { between } from "./rects.ts";

export type Extent = Pick<Rect, "width" | "height">;

const LOBES = 3;
const WEIGHT_BITS = 10;
const ONE = 1 << WEIGHT_BITS;
const OPAQUE = 0xff000000;

const sinc = (x: number) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/**
 * The weights that shrink one axis: a Lanczos filter, corrected so that even and odd pixels each
 * make up exactly half of every result. Lanczos alone turns one-pixel lines into bands at ratios
 * above 0.6. The workbench's `AxisFilter` is the same filter.
 */
export class AxisFilter {
  /** How many neighbouring source pixels make one result. */
  readonly taps: number;
  /** For each result, the first of those pixels. */
  readonly starts: Int32Array;
  /** For each result, `taps` weights that add up to 1024. */
  readonly weights: Int32Array;
  private readonly from: number;
  private readonly step: number;
  private readonly radius: number;

  constructor(from: number, to: number) {
    this.from = from;
    this.step = from / to;
    this.radius = from === to ? 0.5 : LOBES * this.step;
    this.taps = Math.min(from, Math.ceil(2 * this.radius));
    this.starts = new Int32Array(to);
    this.weights = new Int32Array(to * this.taps).fill(ONE);
    for (let i = 0; i < to; i++) {
      const centre = (i + 0.5) * this.step - 0.5;
      const start = Math.max(0, Math.min(from - this.taps, Math.floor(centre - this.radius) + 1));
      this.starts[i] = start;
      if (from !== to) {
        this.weights.set(this.weigh(start - centre), i * this.taps);
      }
    }
  }

  /** The range of results that the source pixels in this range contribute to. */
  affected(start: number, end: number): [number, number] {
    const first = Math.floor((start - this.radius) / this.step);
    const last = Math.ceil((end + this.radius) / this.step);
    return [Math.max(0, first), Math.min(this.starts.length, last)];
  }

  /** The range of source pixels that the results in this range are read from. */
  sources(start: number, end: number): [number, number] {
    return [this.starts[start] ?? 0, (this.starts[end - 1] ?? this.from) + this.taps];
  }

  /** `offset` is where the first tap lies, in source pixels from the result's centre. */
  private weigh(offset: number): number[] {
    const taps = Array.from({ length: this.taps }, (_, tap) => {
      const x = (offset + tap) / this.step;
      const window = Math.abs(x) < LOBES ? sinc(x / LOBES) : 0;
      return { lanczos: sinc(x) * window, bell: window * window, weight: 0 };
    });
    const total = taps.reduce((sum, { lanczos }) => sum + lanczos, 0);
    for (const parity of [0, 1]) {
      const half = taps.filter((_, tap) => tap % 2 === parity);
      const missing = half.reduce((rest, { lanczos }) => rest - lanczos / total, 0.5);
      const bells = half.reduce((sum, { bell }) => sum + bell, 0);
      // Rounding the running sum keeps the total exact.
      let sum = 0;
      for (const tap of half) {
        const before = Math.round(sum);
        sum += ONE * (tap.lanczos / total + (missing * tap.bell) / bells);
        tap.weight = Math.round(sum) - before;
      }
    }
    return taps.map(({ weight }) => weight);
  }
}

/** Scales any part of a picture down, with the same result as scaling all of it. */
export class Shrinker {
  private readonly across: AxisFilter;
  private readonly down: AxisFilter;
  /** Red, green and blue of one row that has been shrunk only downwards. */
  private readonly row: Int32Array;

  constructor(from: Extent, to: Extent) {
    this.across = new AxisFilter(from.width, to.width);
    this.down = new AxisFilter(from.height, to.height);
    this.row = new Int32Array(3 * from.width);
  }

  /** The part of the result that depends on this part of the source. */
  affected({ x, y, width, height }: Rect): Rect {
    const [left, right] = this.across.affected(x, x + width);
    const [top, bottom] = this.down.affected(y, y + height);
    return between(left, top, right, bottom);
  }

  /** The part of the source that this part of the result is read from. */
  sources({ x, y, width, height }: Rect): Rect {
    const [left, right] = this.across.sources(x, x + width);
    const [top, bottom] = this.down.sources(y, y + height);
    return between(left, top, right, bottom);
  }

  /** Returns the pixels of this part of the result. */
  shrink(source: Bitmap, area: Rect): Bitmap {
    const { width, height } = area;
    const pixels = new Uint32Array(width * height);
    const [left, right] = this.across.sources(area.x, area.x + width);
    for (let y = 0; y < height; y++) {
      this.shrinkDown(source, area.y + y, left, right);
      this.shrinkAcross(area.x, pixels.subarray(y * width, (y + 1) * width));
    }
    return { width, height, pixels };
  }

  private shrinkDown({ pixels, width }: Bitmap, y: number, left: number, right: number): void {
    const { row } = this;
    const { taps, starts, weights } = this.down;
    const top = (starts[y] as number) * width;
    const end = (y + 1) * taps;
    for (let x = left; x < right; x++) {
      let red = 0;
      let green = 0;
      let blue = 0;
      for (let tap = y * taps, at = top + x; tap < end; tap++, at += width) {
        const pixel = pixels[at] as number;
        const weight = weights[tap] as number;
        red = (red + Math.imul(pixel & 255, weight)) | 0;
        green = (green + Math.imul((pixel >> 8) & 255, weight)) | 0;
        blue = (blue + Math.imul((pixel >> 16) & 255, weight)) | 0;
      }
      row[3 * x] = red;
      row[3 * x + 1] = green;
      row[3 * x + 2] = blue;
    }
  }

  private shrinkAcross(left: number, into: Uint32Array): void {
    const { row } = this;
    const { taps, starts, weights } = this.across;
    for (let i = 0; i < into.length; i++) {
      const x = left + i;
      const end = (x + 1) * taps;
      let red = 0;
      let green = 0;
      let blue = 0;
      for (let tap = x * taps, at = 3 * (starts[x] as number); tap < end; tap++, at += 3) {
        const weight = weights[tap] as number;
        red = (red + Math.imul(row[at] as number, weight)) | 0;
        green = (green + Math.imul(row[at + 1] as number, weight)) | 0;
        blue = (blue + Math.imul(row[at + 2] as number, weight)) | 0;
      }
      into[i] = OPAQUE | toByte(red) | (toByte(green) << 8) | (toByte(blue) << 16);
    }
  }
}

function toByte(sum: number): number {
  return Math.max(0, Math.min(255, (sum + (ONE * ONE) / 2) >> (2 * WEIGHT_BITS)));
}
