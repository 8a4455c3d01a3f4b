import { MAX_RECTS, requireInBounds } from "./bounds.ts";
import type { Bitmap } from "./filters.ts";
import { PixelModel, SIDE, TOP } from "./pixel-model.ts";
import { NUMBER_CONTEXTS, RangeDecoder } from "./range-decoder.ts";
import { check, type Rect } from "./records.ts";

const MAX_PIXELS = 1 << 18;
const FIELDS = 4;
const FLAGS = 2 * FIELDS * NUMBER_CONTEXTS;

/** Decodes records of modelled pixels. The model learns from each, so none may be skipped. */
export class ModelledPatches {
  private readonly bitmap: Bitmap;
  private readonly model = new PixelModel();
  private readonly contexts = new Int32Array(FLAGS + 64);
  private padded = new Int32Array(0);
  private previous: Rect = { x: 0, y: 0, width: 0, height: 0 };

  constructor(bitmap: Bitmap) {
    this.bitmap = bitmap;
  }

  /** Returns the rectangles that it has drawn. */
  decode(body: Uint8Array): Rect[] {
    const coder = new RangeDecoder(body);
    const rects: Rect[] = [];
    let total = 0;
    while (coder.bit(this.contexts, FLAGS) === 1) {
      const { previous } = this;
      const y = this.field(coder, 0, previous.y, previous.y + previous.height);
      const height = this.field(coder, 1, previous.height, 0);
      const x = this.field(coder, 2, previous.x, 0);
      const width = this.field(coder, 3, previous.width, 0);
      const rect = { x, y, width, height };
      this.previous = rect;
      total += width * height;
      check(
        total <= MAX_PIXELS && rects.push(rect) <= MAX_RECTS,
        "A patch's size is out of range.",
      );

      const borders = coder.tree(this.contexts, FLAGS + 32, 5);
      const top = Math.min(TOP, borders >> 2);
      const left = ((borders >> 1) & 1) * SIDE;
      const right = (borders & 1) * SIDE;
      const known = { x: x - left, y: y - top, width: left + width + right, height: top + height };
      requireInBounds(this.bitmap, rect);
      this.decodePixels(coder, rect, requireInBounds(this.bitmap, known));
    }
    return rects;
  }

  /** Reads a value that equals `same`, is a step up from `base`, or stands by itself. */
  private field(coder: RangeDecoder, field: number, same: number, base: number): number {
    if (coder.bit(this.contexts, FLAGS + 1 + field) === 1) {
      return same;
    }
    const stepped = coder.bit(this.contexts, FLAGS + 1 + FIELDS + field);
    return stepped * base + coder.number(this.contexts, (field * 2 + stepped) * NUMBER_CONTEXTS);
  }

  /** Decodes into a copy of the rectangle that has a border, so that no pixel lacks a neighbour. */
  private decodePixels(coder: RangeDecoder, rect: Rect, known: Rect): void {
    const { pixels, width } = this.bitmap;
    const stride = rect.width + 2 * SIDE;
    if (this.padded.length < stride * (rect.height + TOP)) {
      this.padded = new Int32Array(stride * (rect.height + TOP));
    }
    const { padded } = this;
    const lastKnown = known.x + known.width - 1;
    padded.fill(0, 0, TOP * stride);
    for (let row = 0; row < TOP && known.y < rect.y; row++) {
      const from = Math.max(known.y, rect.y - TOP + row) * width;
      for (let x = 0; x < stride; x++) {
        const column = Math.max(known.x, Math.min(lastKnown, rect.x - SIDE + x));
        padded[row * stride + x] = swapRedAndBlue(pixels[from + column] as number);
      }
    }
    for (let y = 0; y < rect.height; y++) {
      const start = (TOP + y) * stride + SIDE;
      const end = start + rect.width;
      const offset = (rect.y + y) * width + rect.x - start;
      for (let i = start - SIDE; i < start; i++) {
        padded[i] =
          known.x < rect.x
            ? swapRedAndBlue(pixels[offset + i] as number)
            : (padded[start - stride] as number);
      }
      this.model.decodeRow(coder, padded, stride, start, end);
      for (let i = start; i < end; i++) {
        pixels[offset + i] = swapRedAndBlue(padded[i] as number) | 0xff000000;
      }
      for (let i = end; i < end + SIDE; i++) {
        padded[i] =
          lastKnown >= rect.x + rect.width
            ? swapRedAndBlue(pixels[offset + i] as number)
            : (padded[end - 1] as number);
      }
    }
  }
}

/** Converts between a canvas's order of bytes and the model's, and drops the alpha. */
function swapRedAndBlue(pixel: number): number {
  return ((pixel & 0xff) << 16) | (pixel & 0xff00) | ((pixel >> 16) & 0xff);
}
