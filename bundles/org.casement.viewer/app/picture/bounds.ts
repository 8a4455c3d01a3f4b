import type { Bitmap } from "./filters.ts";
import { check, type Fields, type Rect } from "./records.ts";

export const MAX_RECTS = 4096;

export function requireInBounds({ width, height }: Bitmap, rect: Rect): Rect {
  const starts = rect.x >= 0 && rect.y >= 0 && rect.width > 0 && rect.height > 0;
  const ends = rect.x + rect.width <= width && rect.y + rect.height <= height;
  check(starts && ends, "A rectangle is out of bounds.");
  return rect;
}

/** Reads a count and that many rectangles, which must lie inside the bitmap. */
export function readRects(bitmap: Bitmap, body: Fields): Rect[] {
  const count = body.u16();
  check(count <= MAX_RECTS, "A patch has too many rectangles.");
  return Array.from({ length: count }, () => requireInBounds(bitmap, body.rect()));
}
