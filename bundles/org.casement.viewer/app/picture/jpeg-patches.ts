import { view } from "../protocol/bytes.ts";
import type { Bitmap } from "./filters.ts";
import { check, type Rect } from "./records.ts";

const BLOCK = 8;
const BLOCKS_PER_ROW = 32;
const WIDTH = BLOCK * BLOCKS_PER_ROW;
const MAX_BLOCKS = 1 << 15;

const START_OF_IMAGE = 0xffd8;
const BASELINE_FRAME = 0xffc0;
/** Only the JFIF header and tables may come before the frame header. */
const SKIPPABLE_MARKERS = [0xffe0, 0xffdb, 0xffc4];

/** Returns the pixels of a JPEG image, whose size is known, in a canvas's order of bytes. */
export type JpegDecoder = (jpeg: Uint8Array, width: number, height: number) => Promise<Uint32Array>;

/**
 * Draws a rough patch, whose image holds the rectangles' 8x8 blocks one after the other. It throws
 * at once if the header is wrong, so that the browser is never given a huge or unusual image.
 */
export function drawJpegPatch(
  bitmap: Bitmap,
  rects: Rect[],
  jpeg: Uint8Array,
  decode: JpegDecoder,
): Promise<void> {
  const blocks = rects.reduce(
    (sum, { width, height }) => sum + Math.ceil(width / BLOCK) * Math.ceil(height / BLOCK),
    0,
  );
  check(blocks > 0 && blocks <= MAX_BLOCKS, "A patch's size is out of range.");
  const height = Math.ceil(blocks / BLOCKS_PER_ROW) * BLOCK;
  check(isBaseline(view(jpeg), height), "A JPEG image does not fit its rectangles.");
  return decode(jpeg, WIDTH, height).then((image) => unpack(image, rects, bitmap));
}

function isBaseline(jpeg: DataView, height: number): boolean {
  let at = 2;
  while (at + 10 <= jpeg.byteLength && SKIPPABLE_MARKERS.includes(jpeg.getUint16(at))) {
    at += 2 + jpeg.getUint16(at + 2);
  }
  return (
    at + 10 <= jpeg.byteLength &&
    jpeg.getUint16(0) === START_OF_IMAGE &&
    jpeg.getUint16(at) === BASELINE_FRAME &&
    jpeg.getUint16(at + 5) === height &&
    jpeg.getUint16(at + 7) === WIDTH &&
    jpeg.getUint8(at + 9) === 3
  );
}

function unpack(image: Uint32Array, rects: Rect[], { pixels, width }: Bitmap): void {
  let block = 0;
  for (const rect of rects) {
    const right = rect.x + rect.width;
    const bottom = rect.y + rect.height;
    for (let top = rect.y; top < bottom; top += BLOCK) {
      for (let left = rect.x; left < right; left += BLOCK, block++) {
        const count = Math.min(BLOCK, right - left);
        let from = (Math.floor(block / BLOCKS_PER_ROW) * WIDTH + (block % BLOCKS_PER_ROW)) * BLOCK;
        for (let y = top; y < Math.min(bottom, top + BLOCK); y++, from += WIDTH) {
          for (let x = 0; x < count; x++) {
            pixels[y * width + left + x] = image[from + x] as number;
          }
        }
      }
    }
  }
}
