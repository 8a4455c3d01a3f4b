import type { Rect } from "./records.ts";
import { between } from "./rects.ts";
import type { Extent } from "./shrinker.ts";

/** One bilinear drawing: the part `read` of the canvas before fills a canvas of this size. */
export interface Step extends Extent {
  read: Rect;
}

/** Below this ratio, bilinear sampling gives some pixels too little weight, and strokes fade. */
const MIN_PLAIN_RATIO = 0.75;

/**
 * Plans how to shrink with bilinear sampling alone, which is fast in every browser, with or without
 * a GPU. All steps but the last sample exactly between four pixels, which averages them.
 */
export function draftSteps(from: Extent, to: Extent): Step[] {
  const steps: Step[] = [];
  let { width, height } = from;
  while (width >= 2 * to.width && height >= 2 * to.height) {
    [width, height] = [width >> 1, height >> 1];
    steps.push({ width, height, read: between(0, 0, 2 * width, 2 * height) });
  }
  const needsAverage = steps.length === 0 || to.width < MIN_PLAIN_RATIO * width;
  if (needsAverage && width > 1 && height > 1) {
    [width, height] = [width - 1, height - 1];
    steps.push({ width, height, read: { x: 0.5, y: 0.5, width, height } });
  }
  return [...steps, { width: to.width, height: to.height, read: between(0, 0, width, height) }];
}

/** The pixels of the canvas before that this part of a step's canvas is sampled from. */
export function sampled({ width, height, read }: Step, area: Rect): Rect {
  const [scaleX, scaleY] = [read.width / width, read.height / height];
  return between(
    Math.floor(read.x + area.x * scaleX) - 1,
    Math.floor(read.y + area.y * scaleY) - 1,
    Math.ceil(read.x + (area.x + area.width) * scaleX) + 1,
    Math.ceil(read.y + (area.y + area.height) * scaleY) + 1,
  );
}

/** Shrinks one canvas onto another. The result is as even as `Shrinker`'s, but softer. */
export class DraftScaler {
  private readonly source: HTMLCanvasElement;
  private readonly target: CanvasRenderingContext2D;
  private readonly spare: CanvasRenderingContext2D[] = [];
  private steps: Step[] = [];

  constructor(source: HTMLCanvasElement, target: CanvasRenderingContext2D) {
    this.source = source;
    this.target = target;
  }

  /** Takes the present sizes of the two canvases. */
  resize(): void {
    this.steps = draftSteps(this.source, this.target.canvas);
    this.release(this.steps.length - 1);
    this.steps.slice(0, -1).forEach(({ width, height }, i) => {
      const context = this.spare[i] ?? opaqueContext(document.createElement("canvas"));
      this.spare[i] = context;
      if (context.canvas.width !== width || context.canvas.height !== height) {
        Object.assign(context.canvas, { width, height });
      }
    });
  }

  /** Safari has little memory for canvases, and is slow to collect them. */
  release(keep = 0): void {
    for (const { canvas } of this.spare.splice(keep)) {
      Object.assign(canvas, { width: 0, height: 0 });
    }
  }

  /** Draws these parts of the target. */
  draw(areas: Rect[], index = this.steps.length - 1): void {
    const step = this.steps[index];
    if (!step || areas.length === 0) {
      return;
    }
    this.draw(
      areas.map((area) => sampled(step, area)),
      index - 1,
    );
    const before = this.spare[index - 1]?.canvas ?? this.source;
    drawClipped(this.spare[index] ?? this.target, before, step, areas);
  }

  /**
   * Draws parts that are in motion. From half size upwards one step misses no pixel, and another
   * would add over 10 ms without a GPU, to even out lines that are gone in the next frame.
   */
  drawMoving(areas: Rect[]): void {
    const { source, target } = this;
    const { width, height } = target.canvas;
    if (2 * width < source.width || 2 * height < source.height) {
      this.draw(areas);
    } else {
      const read = between(0, 0, source.width, source.height);
      drawClipped(target, source, { read, width, height }, areas);
    }
  }
}

/**
 * Clipping a drawing of the whole leaves no seams, as drawing a part would. A clip of several
 * rectangles would be slow without a GPU.
 */
function drawClipped(
  context: CanvasRenderingContext2D,
  from: HTMLCanvasElement,
  { read, width, height }: Step,
  areas: Rect[],
): void {
  for (const area of areas) {
    context.save();
    context.beginPath();
    context.rect(area.x, area.y, area.width, area.height);
    context.clip();
    context.drawImage(from, read.x, read.y, read.width, read.height, 0, 0, width, height);
    context.restore();
  }
}

export function opaqueContext(
  canvas: HTMLCanvasElement,
  desynchronized = false,
): CanvasRenderingContext2D {
  const context = canvas.getContext("2d", { alpha: false, desynchronized });
  if (!context) {
    throw new Error("The browser gave no canvas.");
  }
  return context;
}
