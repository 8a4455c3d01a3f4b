import type { Point } from "../ui/viewport.ts";

/** On the wire, a coordinate is a fraction of the picture's width or height, multiplied by this. */
export const SCALE = 65_536;

export function isInside({ x, y }: Point): boolean {
  return Math.min(x, y) >= 0 && Math.max(x, y) < 1;
}

export function toWire({ x, y }: Point): [number, number] {
  const scale = (fraction: number) =>
    Math.max(0, Math.min(SCALE - 1, Math.floor(fraction * SCALE)));
  return [scale(x), scale(y)];
}
