import type { Point, Size } from "./viewport.ts";

/** How the picture is shown: rotated clockwise by quarter turns, then mirrored left to right. */
export interface Orientation {
  turns: number;
  mirrored: boolean;
}

export const UPRIGHT: Orientation = { turns: 0, mirrored: false };

export function turnedSize({ width, height }: Size, { turns }: Orientation): Size {
  return turns % 2 === 0 ? { width, height } : { width: height, height: width };
}

/** Maps a point of the picture to the box that shows it. Both are in fractions from 0 to 1. */
export function toBox(point: Point, { turns, mirrored }: Orientation): Point {
  return mirror(turn(point, turns), mirrored);
}

export function toPicture(point: Point, { turns, mirrored }: Orientation): Point {
  return turn(mirror(point, mirrored), 4 - turns);
}

/** Returns the CSS transform for an element of the unrotated size, placed at the box's top left. */
export function cssMatrix(box: Size, orientation: Orientation): string {
  const origin = toBox({ x: 0, y: 0 }, orientation);
  const axes = [toBox({ x: 1, y: 0 }, orientation), toBox({ x: 0, y: 1 }, orientation)].flatMap(
    ({ x, y }) => [x - origin.x, y - origin.y],
  );
  return `matrix(${axes}, ${origin.x * box.width}, ${origin.y * box.height})`;
}

function turn(point: Point, turns: number): Point {
  return turns <= 0 ? point : turn({ x: 1 - point.y, y: point.x }, turns - 1);
}

function mirror({ x, y }: Point, mirrored: boolean): Point {
  return { x: mirrored ? 1 - x : x, y };
}
