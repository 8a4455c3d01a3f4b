export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

const MAX_SCALE = 16;

/** Computes where the picture lies in the window. All is in device pixels, so scale 1 is exact. */
export class Viewport {
  private picture: Size = { width: 1, height: 1 };
  private window: Size = { width: 1, height: 1 };
  private chosenScale: number | undefined;
  /** The point of the picture that is in the middle of the window. */
  private focus: Point = { x: 0, y: 0 };

  get isFitted(): boolean {
    return this.chosenScale === undefined;
  }

  get scale(): number {
    return this.chosenScale ?? this.fitScale();
  }

  /** The picture's rectangle. It lies on whole device pixels, so that scale 1 is not resampled. */
  get box(): Point & Size {
    const { scale, picture, window, focus } = this;
    const width = Math.round(picture.width * scale);
    const height = Math.round(picture.height * scale);
    const x = place(width, window.width, focus.x * scale);
    return { x, y: place(height, window.height, focus.y * scale), width, height };
  }

  setPicture(size: Size): void {
    this.picture = size;
  }

  setWindow(size: Size): void {
    this.window = size;
  }

  fit(): void {
    this.chosenScale = undefined;
  }

  /** Zooms, and keeps the point under `anchor` where it is. */
  zoomTo(wanted: number, anchor: Point = this.middle()): void {
    const scale = Math.min(MAX_SCALE, Math.max(wanted, Math.min(1, this.fitScale())));
    const middle = this.middle();
    const point = this.pointAt(anchor);
    this.chosenScale = scale;
    this.focus = {
      x: point.x + (middle.x - anchor.x) / scale,
      y: point.y + (middle.y - anchor.y) / scale,
    };
  }

  /** Steps to the next round scale, up or down. */
  step(direction: 1 | -1): void {
    const steps = [0.1, 0.25, 0.33, 0.5, 0.67, 0.75, 1, 1.5, 2, 3, 4, 6, 8, 12, 16];
    const ordered = direction > 0 ? steps : steps.reverse();
    this.zoomTo(ordered.find((step) => (step - this.scale) * direction > 0.01) ?? this.scale);
  }

  pan(dx: number, dy: number): void {
    const middle = this.middle();
    this.focus = this.pointAt({ x: middle.x - dx, y: middle.y - dy });
  }

  private pointAt({ x, y }: Point): Point {
    return { x: (x - this.box.x) / this.scale, y: (y - this.box.y) / this.scale };
  }

  private middle(): Point {
    return { x: this.window.width / 2, y: this.window.height / 2 };
  }

  /** The scale that fits the window. A picture that is off only by rounding is shown unscaled. */
  private fitScale(): number {
    const { picture, window } = this;
    const scale = Math.min(window.width / picture.width, window.height / picture.height);
    return Math.abs(scale - 1) * Math.max(picture.width, picture.height) <= 2 ? 1 : scale;
  }
}

function place(length: number, available: number, focus: number): number {
  const centred = (available - length) / 2;
  const start =
    length <= available
      ? centred
      : Math.min(0, Math.max(available - length, available / 2 - focus));
  return Math.round(start) + 0;
}
