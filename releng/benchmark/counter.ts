// A frame counter that is painted on the host's screen and read back from the viewer's,
// to measure latency.
import type { Framebuffer } from "../rig/display.ts";
import { blank } from "../rig/image.ts";
import type { Painter } from "../rig/painter.ts";

export interface Point {
  x: number;
  y: number;
}

export const CELL = 16;
const BITS = 12;
/** Four check cells keep a half-drawn or blurred counter from being read as another number. */
const CELLS = BITS + 4;

export const COUNTER_VALUES = 1 << BITS;

function code(value: number): number {
  return value | ((~(value + (value >> 4) * 3 + (value >> 8) * 5) & 15) << BITS);
}

/** Milliseconds on a clock that all threads share. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

/** Returns a function that queues the drawing of a number as black and white cells. */
export function counterWriter(painter: Painter): (value: number, at: Point) => void {
  const cellPixmaps = [0, 0xffffff].map((colour) => painter.x.upload(blank(CELL, CELL, colour)));
  const cell = { x: 0, y: 0, width: CELL, height: CELL };
  return (value, { x, y }) => {
    for (let i = 0; i < CELLS; i++) {
      painter.x.copy(
        cellPixmaps[(code(value) >> i) & 1] ?? 0,
        painter.window,
        cell,
        x + i * CELL,
        y,
      );
    }
  };
}

/**
 * Returns a function that reads the number at this point of the host's screen, or undefined if it
 * is incomplete. The viewer shows the screen at `scale`.
 */
export function counterReader(screen: Framebuffer, at: Point, scale = 1): () => number | undefined {
  const shown = (position: number) => Math.floor(position * scale);
  const row = blank(shown(at.x + CELLS * CELL), 1);
  return () => {
    screen.read(row, shown(at.y + CELL / 2));
    let cells = 0;
    for (let i = 0; i < CELLS; i++) {
      cells |= (((row.pixels[shown(at.x + i * CELL + CELL / 2)] ?? 0) >> 15) & 1) << i;
    }
    const value = cells % COUNTER_VALUES;
    return code(value) === cells ? value : undefined;
  };
}
