import type { CursorShape, Update } from "./decoder.ts";

/** Shows the publisher's mouse pointer, as an element over the picture that scales with it. */
export class CursorOverlay {
  private readonly canvas: HTMLCanvasElement;
  private drawn: CursorShape | undefined;
  private latest: Update | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
  }

  /** Moves the pointer between two updates, if it is shown. */
  move(cursor: Update["cursor"]): void {
    if (this.latest?.cursor) {
      this.update({ ...this.latest, cursor });
    }
  }

  update(update: Update): void {
    const { cursor, cursorShape: shape, bitmap } = update;
    this.latest = update;
    this.canvas.hidden = !cursor || !shape;
    if (!cursor || !shape) {
      return;
    }
    if (shape !== this.drawn) {
      this.drawn = shape;
      this.canvas.width = shape.width;
      this.canvas.height = shape.height;
      const image = new ImageData(new Uint8ClampedArray(shape.rgba), shape.width);
      this.canvas.getContext("2d")?.putImageData(image, 0, 0);
    }
    const { style } = this.canvas;
    const x = percent(cursor.x - shape.hotX, shape.width);
    const y = percent(cursor.y - shape.hotY, shape.height);
    style.width = percent(shape.width, bitmap.width);
    style.height = percent(shape.height, bitmap.height);
    style.transform = `translate(${x}, ${y})`;
  }
}

function percent(part: number, whole: number): string {
  return `${(100 * part) / whole}%`;
}
