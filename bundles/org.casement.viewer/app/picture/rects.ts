import type { Rect } from "./records.ts";

export function between(left: number, top: number, right: number, bottom: number): Rect {
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** The smallest rectangle that holds both. */
export function span(a: Rect, b: Rect): Rect {
  return between(
    Math.min(a.x, b.x),
    Math.min(a.y, b.y),
    Math.max(a.x + a.width, b.x + b.width),
    Math.max(a.y + a.height, b.y + b.height),
  );
}

/** What is left of `rect` outside `hole`, as up to four rectangles. */
export function subtract(rect: Rect, hole: Rect): Rect[] {
  if (!overlaps(rect, hole)) {
    return [rect];
  }
  const [right, bottom] = [rect.x + rect.width, rect.y + rect.height];
  const holeTop = Math.max(rect.y, hole.y);
  const holeBottom = Math.min(bottom, hole.y + hole.height);
  return [
    between(rect.x, rect.y, right, holeTop),
    between(rect.x, holeTop, hole.x, holeBottom),
    between(hole.x + hole.width, holeTop, right, holeBottom),
    between(rect.x, holeBottom, right, bottom),
  ].filter(({ width, height }) => width > 0 && height > 0);
}
