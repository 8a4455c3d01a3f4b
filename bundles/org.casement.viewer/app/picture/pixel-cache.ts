import { requireInBounds } from "./bounds.ts";
import type { Bitmap } from "./filters.ts";
import { check, type Fields, type Rect } from "./records.ts";

const COLUMN_WIDTH = 64;
const MAX_COPIES = 4096;

/** Rings are allocated in pages as they fill, so that a still picture takes little memory. */
const PAGE_ROWS = 256;

interface Ring {
  end: number;
  pages: Uint32Array[];
}

/**
 * Keeps pixels that were shown before: one ring of rows for each column of the picture. The
 * publisher decides what is kept and recalled.
 */
export class PixelCache {
  private readonly bitmap: Bitmap;
  private readonly capacity: number;
  private readonly rings: Ring[];

  constructor(bitmap: Bitmap, rows: number, maxBytes: number) {
    const columns = Math.ceil(bitmap.width / COLUMN_WIDTH);
    check(columns > 0 && rows * columns * COLUMN_WIDTH * 4 <= maxBytes, "The cache is too large.");
    this.bitmap = bitmap;
    this.capacity = rows;
    this.rings = Array.from({ length: columns }, () => ({ end: 0, pages: [] }));
  }

  /** Applies a record's copies, into the cache or out of it, and returns their rectangles. */
  copy(body: Fields, keep: boolean): Rect[] {
    check(body.remaining <= 8 * MAX_COPIES, "A record has too many copies.");
    const rects: Rect[] = [];
    while (body.remaining > 0) {
      const first = body.u8();
      const end = first + body.u8() + 1;
      const x = first * COLUMN_WIDTH;
      const width = Math.min(this.bitmap.width, end * COLUMN_WIDTH) - x;
      const rect = requireInBounds(this.bitmap, { x, y: body.u16(), width, height: body.u16() });
      const age = body.u16();
      const appends = keep && age === 0;
      const fits = age <= this.capacity && rect.height <= (appends ? this.capacity : age);
      check(fits && end <= this.rings.length, "A copy is outside the cache.");
      this.rings.slice(first, end).forEach((ring, index) => {
        this.copyColumn(ring, x + index * COLUMN_WIDTH, rect, age, keep);
        ring.end = (ring.end + (appends ? rect.height : 0)) % this.capacity;
      });
      rects.push(rect);
    }
    return rects;
  }

  private copyColumn(ring: Ring, x: number, rect: Rect, age: number, keep: boolean): void {
    const { pixels, width } = this.bitmap;
    const count = Math.min(COLUMN_WIDTH, width - x);
    for (let i = 0; i < rect.height; i++) {
      const row = (ring.end - age + i + this.capacity) % this.capacity;
      const page = this.page(ring, Math.floor(row / PAGE_ROWS));
      const cached = (row % PAGE_ROWS) * COLUMN_WIDTH;
      const shown = (rect.y + i) * width + x;
      if (keep) {
        copyPixels(pixels, shown, page, cached, count);
      } else {
        copyPixels(page, cached, pixels, shown, count);
      }
    }
  }

  private page({ pages }: Ring, index: number): Uint32Array {
    const rows = Math.min(PAGE_ROWS, this.capacity - index * PAGE_ROWS);
    pages[index] ??= new Uint32Array(rows * COLUMN_WIDTH);
    return pages[index];
  }
}

/** For so few pixels, a loop is faster than making a subarray. */
function copyPixels(
  source: Uint32Array,
  from: number,
  target: Uint32Array,
  to: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    target[to + i] = source[from + i] as number;
  }
}
