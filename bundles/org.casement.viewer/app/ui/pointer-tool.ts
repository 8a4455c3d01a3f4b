import type { Point } from "./viewport.ts";

/** What takes the pointer in place of panning. A spot is a share of the track's picture, however that is shown. */
export interface PointerTool {
  down(track: string, point: Point, event: PointerEvent): void;
  move(track: string, point: Point, event: PointerEvent): void;
  up(track: string, point: Point, event: PointerEvent): void;
  cancel(): void;
  /** With this, the wheel and two fingers scroll by so many pixels, and do not move the view. */
  scroll?(track: string, point: Point, by: Point, event: MouseEvent): void;
}
