import type { Rect } from "./records.ts";

/** Pixels as a canvas wants them: the bytes red, green, blue and alpha. */
export interface Bitmap {
  width: number;
  height: number;
  pixels: Uint32Array<ArrayBuffer>;
}

/** Unpacks one rectangle of a patch into the bitmap. `done` counts the patch's earlier pixels. */
type Filter = (packed: Uint8Array, done: number, bitmap: Bitmap, rect: Rect) => void;

const OPAQUE = 0xff000000;

const plain: Filter = (packed, done, { pixels, width }, rect) => {
  // Reading four bytes at a time is twice as fast. The alpha overwrites the fourth byte.
  const words = new DataView(packed.buffer, packed.byteOffset, packed.length);
  let at = done * 3;
  for (let y = rect.y; y < rect.y + rect.height; y++) {
    const last = y * width + rect.x + rect.width - 1;
    for (let i = y * width + rect.x; i < last; i++, at += 3) {
      pixels[i] = words.getInt32(at, true) | OPAQUE;
    }
    pixels[last] = words.getUint16(at, true) | (words.getUint8(at + 2) << 16) | OPAQUE;
    at += 3;
  }
};

const predicted: Filter = (packed, done, { pixels, width }, rect) => {
  const plane = packed.length / 3;
  let at = done;
  for (let y = 0; y < rect.height; y++) {
    let i = (rect.y + y) * width + rect.x;
    let left = y === 0 ? 0 : (pixels[i - width] as number) | 0;
    for (const end = i + rect.width; i < end; i++, at++) {
      const above = y === 0 ? left : (pixels[i - width] as number) | 0;
      const guess = (left & above) + (((left ^ above) & 0xfefefe) >> 1);
      const green = packed[at] as number;
      left =
        ((guess + green + (packed[plane + at] as number)) & 0xff) |
        ((((guess >> 8) + green) & 0xff) << 8) |
        ((((guess >> 16) + green + (packed[2 * plane + at] as number)) & 0xff) << 16);
      pixels[i] = left | OPAQUE;
    }
  }
};

const columns: Filter = (packed, done, { pixels, width }, rect) => {
  const end = (rect.y + rect.height) * width;
  let at = done * 3;
  for (let x = rect.x; x < rect.x + rect.width; x++) {
    for (let i = rect.y * width + x; i < end; i += width, at += 3) {
      const red = packed[at] as number;
      pixels[i] =
        red | ((packed[at + 1] as number) << 8) | ((packed[at + 2] as number) << 16) | OPAQUE;
    }
  }
};

/** The inverse of the columns filter. */
export function packColumns({ pixels, width }: Bitmap, rect: Rect): Uint8Array {
  const packed = new Uint8Array(rect.width * rect.height * 3 + 1);
  const words = new DataView(packed.buffer);
  const end = (rect.y + rect.height) * width;
  let at = 0;
  for (let x = rect.x; x < rect.x + rect.width; x++) {
    for (let i = rect.y * width + x; i < end; i += width, at += 3) {
      words.setInt32(at, pixels[i] as number, true);
    }
  }
  return packed.subarray(0, at);
}

/** The filters by their number on the wire. See "Exact lane" in docs/protocol.md. */
export const FILTERS: readonly Filter[] = [plain, predicted, columns];
