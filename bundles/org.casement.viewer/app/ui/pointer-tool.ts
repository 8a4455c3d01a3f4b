import type { Point } from "./viewport.ts";

/**
 * A tool that receives pointer events in place of zooming and panning, such as the pen or remote
 * control. Points are fractions of the track's picture, whatever its zoom and rotation.
 */
export interface PointerTool {
  down(track: string, point: Point, event: PointerEvent): void;
  move(track: string, point: Point, event: PointerEvent): void;
  up(track: string, point: Point, event: PointerEvent): void;
  cancel(): void;
  /**
   * If present, this receives the wheel and two-finger drags, which then do not move the view. `by`
   * is in pixels.
   */
  scroll?(track: string, point: Point, by: Point, event: MouseEvent): void;
}
