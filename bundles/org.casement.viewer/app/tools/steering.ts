import type { Hand } from "../ui/stage.ts";
import type { Point } from "../ui/viewport.ts";
import { modifiersOf } from "./keys.ts";
import { isInside, onWire } from "./shares.ts";

const LONG_PRESS_MS = 600;
const DRAG_PIXELS = 8;
const PIXELS_PER_NOTCH = 50;
const MOST_NOTCHES = 10;
/** By the browser's numbers: X11's, and the bit in `buttons`. */
const BUTTONS = [
  [1, 1],
  [2, 4],
  [3, 2],
] as const;

/** Turns mouse and fingers into a pointer's lines. A finger taps, drags, or rests for the right button. */
export class Steering implements Hand {
  private readonly track: string;
  private readonly send: (line: string, kind?: string) => void;
  private readonly isApple: boolean;
  private readonly held = new Set<number>();
  private finger:
    | { spot: Point; event: PointerEvent; timer: ReturnType<typeof setTimeout> }
    | undefined;
  private last: Point = { x: 0, y: 0 };
  private rolled = { x: 0, y: 0 };

  constructor(track: string, send: (line: string, kind?: string) => void, isApple: boolean) {
    this.track = track;
    this.send = send;
    this.isApple = isApple;
  }

  down(track: string, spot: Point, event: PointerEvent): void {
    if (event.pointerType !== "touch") {
      this.move(track, spot, event);
    } else if (track === this.track && isInside(spot)) {
      // It may yet become a tap, a long press, or half of a scroll.
      this.finger = { spot, event, timer: setTimeout(() => this.click(3), LONG_PRESS_MS) };
    }
  }

  move(track: string, spot: Point, event: PointerEvent): void {
    const { finger } = this;
    if (
      finger &&
      Math.hypot(event.clientX - finger.event.clientX, event.clientY - finger.event.clientY) >=
        DRAG_PIXELS
    ) {
      this.forgetFinger();
      this.setButton(1, true, finger.spot, event);
    }
    if (track !== this.track || this.finger || (!isInside(spot) && this.held.size === 0)) {
      return;
    }
    this.last = spot;
    this.send(`move ${onWire(spot).join(" ")} 0 0`, "move");
    // A second button makes no event of its own but a move.
    for (const [button, bit] of event.pointerType === "touch" ? [] : BUTTONS) {
      this.setButton(button, (event.buttons & bit) !== 0, spot, event);
    }
  }

  up(track: string, spot: Point, event: PointerEvent): void {
    this.click(1);
    if (this.held.size > 0) {
      this.move(track, spot, event);
    }
    this.cancel();
  }

  cancel(): void {
    this.forgetFinger();
    for (const button of this.held) {
      this.setButton(button, false, this.last);
    }
  }

  scroll(track: string, spot: Point, by: Point, event: MouseEvent): void {
    for (const [axis, back, forth] of track === this.track && isInside(spot)
      ? ([
          ["y", 4, 5],
          ["x", 6, 7],
        ] as const)
      : []) {
      this.rolled[axis] += by[axis];
      // One notch of a wheel is 100 or 120 pixels, and should not count twice.
      const notches =
        Math.abs(by[axis]) >= PIXELS_PER_NOTCH
          ? Math.round(by[axis] / 110) || Math.sign(by[axis])
          : Math.trunc(this.rolled[axis] / PIXELS_PER_NOTCH);
      this.rolled[axis] = notches ? 0 : this.rolled[axis];
      for (let i = Math.min(MOST_NOTCHES, Math.abs(notches)); i > 0; i--) {
        this.send(
          `wheel ${onWire(spot).join(" ")} ${notches < 0 ? back : forth} ${modifiersOf(event, this.isApple)}`,
        );
      }
    }
  }

  private click(button: number): void {
    const { finger } = this;
    if (finger) {
      this.forgetFinger();
      this.setButton(button, true, finger.spot, finger.event);
      this.setButton(button, false, finger.spot);
    }
  }

  private forgetFinger(): void {
    clearTimeout(this.finger?.timer);
    this.finger = undefined;
  }

  private setButton(button: number, down: boolean, spot: Point, event?: MouseEvent): void {
    if (down !== this.held.has(button)) {
      this.held[down ? "add" : "delete"](button);
      this.send(
        `${down ? "down" : "up"} ${onWire(spot).join(" ")} ${button} ${event ? modifiersOf(event, this.isApple) : 0}`,
      );
    }
  }
}
