import type { Surface } from "./compositor.ts";
import type { VideoRun } from "./decoder.ts";
import type { Bitmap } from "./filters.ts";
import type { Rect } from "./records.ts";

/** Draws the picture on a canvas that has one pixel for each of the publisher's. */
export class CanvasSurface implements Surface<CanvasImageSource> {
  private readonly context: CanvasRenderingContext2D;
  private readonly onSize: (width: number, height: number) => void;
  private image = new ImageData(1, 1);

  constructor(canvas: HTMLCanvasElement, onSize: (width: number, height: number) => void) {
    this.onSize = onSize;
    // Desynchronized drawing skips the wait for the page's next frame, where that is supported.
    const context = canvas.getContext("2d", { alpha: false, desynchronized: true });
    if (!context) {
      throw new Error("The browser gave no canvas.");
    }
    this.context = context;
  }

  setBitmap({ width, height, pixels }: Bitmap): void {
    this.image = new ImageData(new Uint8ClampedArray(pixels.buffer), width, height);
    this.context.canvas.width = width;
    this.context.canvas.height = height;
    this.onSize(width, height);
  }

  paint(rects: Rect[]): void {
    for (const { x, y, width, height } of rects) {
      this.context.putImageData(this.image, 0, 0, x, y, width, height);
    }
  }

  paintVideo(source: CanvasImageSource, { area, visible, width, height }: VideoRun): void {
    const scaleX = width / area.width;
    const scaleY = height / area.height;
    this.context.drawImage(
      source,
      (visible.x - area.x) * scaleX,
      (visible.y - area.y) * scaleY,
      visible.width * scaleX,
      visible.height * scaleY,
      visible.x,
      visible.y,
      visible.width,
      visible.height,
    );
  }
}
