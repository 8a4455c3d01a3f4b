import type { Surface } from "./compositor.ts";
import type { VideoRun } from "./decoder.ts";
import { opaqueContext } from "./draft-scaler.ts";
import type { Bitmap } from "./filters.ts";
import type { Rect } from "./records.ts";
import type { ScaledPicture } from "./scaled-picture.ts";

export interface SurfaceListener {
  sized(width: number, height: number): void;
  isMidUpdate(): boolean;
}

/** Draws the picture on a canvas that has one pixel for each of the publisher's. */
export class CanvasSurface implements Surface<CanvasImageSource> {
  private readonly context: CanvasRenderingContext2D;
  private readonly scaled: ScaledPicture;
  private readonly listener: SurfaceListener;
  private image = new ImageData(1, 1);

  constructor(canvas: HTMLCanvasElement, scaled: ScaledPicture, listener: SurfaceListener) {
    // Desynchronized drawing skips the wait for the page's next frame, where that is supported.
    this.context = opaqueContext(canvas, true);
    this.scaled = scaled;
    this.listener = listener;
  }

  setBitmap(bitmap: Bitmap): void {
    const { width, height, pixels } = bitmap;
    this.image = new ImageData(new Uint8ClampedArray(pixels.buffer), width, height);
    this.context.canvas.width = width;
    this.context.canvas.height = height;
    this.scaled.reset({ bitmap, isMidUpdate: this.listener.isMidUpdate });
    this.listener.sized(width, height);
  }

  paint(rects: Rect[]): void {
    for (const { x, y, width, height } of rects) {
      this.context.putImageData(this.image, 0, 0, x, y, width, height);
    }
    this.scaled.painted(rects);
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
    this.scaled.paintedVideo(visible);
  }
}
