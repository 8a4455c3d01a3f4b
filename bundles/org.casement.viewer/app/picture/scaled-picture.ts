import { DraftScaler, opaqueContext } from "./draft-scaler.ts";
import type { Bitmap } from "./filters.ts";
import type { Rect } from "./records.ts";
import { REST_MS, ScalingPlan, VideoCover } from "./scaling-plan.ts";
import type { Extent } from "./shrinker.ts";

/** Sharpening gives way after this long, so that it does not hold up a new change. */
const SLICE_MS = 3;
const MID_UPDATE_RETRY_MS = 20;

/** The pixels of the exact lane, which can be read only between two updates. */
export interface ExactPixels {
  bitmap: Bitmap;
  isMidUpdate(): boolean;
}

/**
 * Shows the picture when it is smaller than its actual size, on a canvas that has one pixel for
 * each of the device's. A browser would skip pixels if it scaled the full-size canvas itself.
 */
export class ScaledPicture {
  private readonly source: HTMLCanvasElement;
  private readonly context: CanvasRenderingContext2D;
  private readonly drafts: DraftScaler;
  private exact: ExactPixels | undefined;
  private video = new VideoCover();
  private size: Extent | undefined;
  /** Undefined while the full-size canvas is shown. */
  private plan: ScalingPlan | undefined;
  private isLaidOut = false;
  private draftedAt = -Infinity;
  private pending: { exact: Rect[]; others: Rect[] } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(source: HTMLCanvasElement, target: HTMLCanvasElement) {
    this.source = source;
    this.context = opaqueContext(target, true);
    this.drafts = new DraftScaler(source, this.context);
  }

  /** Says that the full-size canvas has a new picture. One that is all video has no `exact`. */
  reset(exact?: ExactPixels): void {
    this.exact = exact;
    this.video = new VideoCover();
    this.isLaidOut = false;
    this.schedule();
  }

  /** Takes the picture's size on the screen before any rotation, in device pixels. */
  setSize(size: Extent | undefined): void {
    if (size?.width !== this.size?.width || size?.height !== this.size?.height) {
      this.size = size;
      this.isLaidOut = false;
      this.schedule();
    }
  }

  painted(rects: Rect[]): void {
    const { exact } = this.schedule();
    for (const rect of rects) {
      this.video.remove(rect);
      exact.push(rect);
    }
  }

  paintedVideo(rect: Rect): void {
    this.video.add(rect);
    this.schedule().others.push(rect);
  }

  /** All that one task changes is scaled together, before the browser shows any of it. */
  private schedule(): NonNullable<typeof this.pending> {
    if (!this.pending) {
      const pending = { exact: [], others: [] };
      this.pending = pending;
      queueMicrotask(() => {
        this.pending = undefined;
        this.draw(pending.exact, pending.others);
      });
    }
    return this.pending;
  }

  private draw(exact: Rect[], others: Rect[]): void {
    const whole = { x: 0, y: 0, width: this.source.width, height: this.source.height };
    const changes = this.isLaidOut ? exact : [whole];
    if (!this.isLaidOut) {
      this.layOut();
    }
    if (this.plan) {
      const now = performance.now();
      const { sharp, draft } = this.readable
        ? this.plan.changed(changes, others, now)
        : this.plan.changed([], [...changes, ...others], now);
      // A picture that is all video is never sharpened, so it always gets the even draft.
      if (this.exact && now - this.draftedAt < REST_MS) {
        this.drafts.drawMoving(draft);
      } else {
        this.drafts.draw(draft);
      }
      this.draftedAt = draft.length > 0 ? now : this.draftedAt;
      for (const area of sharp) {
        this.drawSharp(area);
      }
    }
    this.awaitRest(0);
  }

  private layOut(): void {
    const { source, size = source } = this;
    const { canvas } = this.context;
    const width = Math.max(1, Math.min(size.width, source.width));
    const height = Math.max(1, Math.min(size.height, source.height));
    const isSmaller = width < source.width || height < source.height;
    this.isLaidOut = true;
    this.draftedAt = -Infinity;
    canvas.hidden = !isSmaller;
    source.classList.toggle("replaced", isSmaller);
    if (isSmaller) {
      Object.assign(canvas, { width, height });
      this.plan = new ScalingPlan(source, canvas, this.video);
      this.drafts.resize();
    } else {
      Object.assign(canvas, { width: 1, height: 1 });
      this.plan = undefined;
      this.drafts.release();
    }
  }

  private get readable(): Bitmap | undefined {
    return this.exact?.isMidUpdate() ? undefined : this.exact?.bitmap;
  }

  private awaitRest(atLeastMs: number): void {
    clearTimeout(this.timer);
    const dueAt = this.exact && this.plan ? this.plan.dueAt : Infinity;
    if (dueAt < Infinity) {
      const delay = Math.max(atLeastMs, Math.ceil(dueAt - performance.now()));
      this.timer = setTimeout(() => this.sharpen(), delay);
    }
  }

  private sharpen(): void {
    const start = performance.now();
    while (this.readable && performance.now() - start < SLICE_MS) {
      const area = this.plan?.takeRested(start);
      if (!area) {
        break;
      }
      this.drawSharp(area);
    }
    this.awaitRest(this.readable ? 0 : MID_UPDATE_RETRY_MS);
  }

  private drawSharp(area: Rect): void {
    if (this.plan && this.exact) {
      const { pixels, width } = this.plan.shrinker.shrink(this.exact.bitmap, area);
      const image = new ImageData(new Uint8ClampedArray(pixels.buffer), width);
      this.context.putImageData(image, area.x, area.y);
    }
  }
}
