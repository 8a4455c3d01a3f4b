import type { PointerTool } from "../ui/pointer-tool.ts";
import type { Point } from "../ui/viewport.ts";
import { isInside, toWire } from "./coordinates.ts";
import { modifiersOf } from "./keys.ts";

const LONG_PRESS_MS = 600;
const DRAG_PIXELS = 8;
const PIXELS_PER_NOTCH = 50;
const MAX_NOTCHES = 10;
/** The left, middle and right button. Each has its X11 number and its bit in `event.buttons`. */
const BUTTONS = [
  [1, 1],
  [2, 4],
  [3, 2],
] as const;

/**
 * Turns mouse and touch events into the protocol lines that move the presenter's pointer. A tap is
 * a click, a drag holds the left button, and a long press is a right click.
 */
export class RemotePointer implements PointerTool {
  private readonly track: string;
  private readonly send: (line: string, kind?: string) => void;
  private readonly isApple: boolean;
  private readonly pressed = new Set<number>();
  private touch:
    | { point: Point; event: PointerEvent; timer: ReturnType<typeof setTimeout> }
    | undefined;
  private last: Point = { x: 0, y: 0 };
  private scrolled = { x: 0, y: 0 };

  constructor(track: string, send: (line: string, kind?: string) => void, isApple: boolean) {
    this.track = track;
    this.send = send;
    this.isApple = isApple;
  }

  down(track: string, point: Point, event: PointerEvent): void {
    if (event.pointerType !== "touch") {
      this.move(track, point, event);
    } else if (track === this.track && isInside(point)) {
      // Nothing is sent yet: this may become a tap, a long press or a two-finger scroll.
      this.touch = { point, event, timer: setTimeout(() => this.click(3), LONG_PRESS_MS) };
    }
  }

  move(track: string, point: Point, event: PointerEvent): void {
    const { touch } = this;
    if (
      touch &&
      Math.hypot(event.clientX - touch.event.clientX, event.clientY - touch.event.clientY) >=
        DRAG_PIXELS
    ) {
      this.clearTouch();
      this.setButton(1, true, touch.point, event);
    }
    if (track !== this.track || this.touch || (!isInside(point) && this.pressed.size === 0)) {
      return;
    }
    this.last = point;
    this.send(`move ${toWire(point).join(" ")} 0 ${modifiersOf(event, this.isApple)}`, "move");
    // Browsers report a second button only as a move event, so each move checks all buttons.
    for (const [button, bit] of event.pointerType === "touch" ? [] : BUTTONS) {
      this.setButton(button, (event.buttons & bit) !== 0, point, event);
    }
  }

  up(track: string, point: Point, event: PointerEvent): void {
    this.click(1);
    if (this.pressed.size > 0) {
      this.move(track, point, event);
    }
    this.cancel();
  }

  cancel(): void {
    this.clearTouch();
    for (const button of this.pressed) {
      this.setButton(button, false, this.last);
    }
  }

  scroll(track: string, point: Point, by: Point, event: MouseEvent): void {
    for (const [axis, back, forward] of track === this.track && isInside(point)
      ? ([
          ["y", 4, 5],
          ["x", 6, 7],
        ] as const)
      : []) {
      this.scrolled[axis] += by[axis];
      // One notch of a wheel is 100 or 120 pixels, and should not count twice.
      const notches =
        Math.abs(by[axis]) >= PIXELS_PER_NOTCH
          ? Math.round(by[axis] / 110) || Math.sign(by[axis])
          : Math.trunc(this.scrolled[axis] / PIXELS_PER_NOTCH);
      this.scrolled[axis] = notches ? 0 : this.scrolled[axis];
      for (let i = Math.min(MAX_NOTCHES, Math.abs(notches)); i > 0; i--) {
        this.send(
          `wheel ${toWire(point).join(" ")} ${notches < 0 ? back : forward} ${modifiersOf(event, this.isApple)}`,
        );
      }
    }
  }

  private click(button: number): void {
    const { touch } = this;
    if (touch) {
      this.clearTouch();
      this.setButton(button, true, touch.point, touch.event);
      this.setButton(button, false, touch.point);
    }
  }

  private clearTouch(): void {
    clearTimeout(this.touch?.timer);
    this.touch = undefined;
  }

  private setButton(button: number, down: boolean, point: Point, event?: MouseEvent): void {
    if (down !== this.pressed.has(button)) {
      this.pressed[down ? "add" : "delete"](button);
      this.send(
        `${down ? "down" : "up"} ${toWire(point).join(" ")} ${button} ${event ? modifiersOf(event, this.isApple) : 0}`,
      );
    }
  }
}
