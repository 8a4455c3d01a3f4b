import type { Rect } from "./records.ts";
import { between, overlaps, span, subtract } from "./rects.ts";
import { type Extent, Shrinker } from "./shrinker.ts";

/** A change of up to this many source pixels is sharp at once, in about a millisecond. */
const SHARP_AT_ONCE = 40_000;
/** A draft is sharpened when it has been still for longer than a pause between scroll steps. */
export const REST_MS = 120;
const MAX_RECTS = 32;
/** Drafts are sharpened in cells of about this many source pixels a side. */
const CELL = 160;

const pixelsIn = (rects: Rect[]) =>
  rects.reduce((sum, { width, height }) => sum + width * height, 0);

/** The parts of a picture that show video. The exact lane's bitmap is out of date there. */
export class VideoCover {
  private rects: Rect[] = [];

  add(rect: Rect): void {
    this.remove(rect);
    this.rects.push(rect);
  }

  remove(hole: Rect): void {
    this.rects = this.rects.flatMap((rect) => subtract(rect, hole));
  }

  touches(area: Rect): boolean {
    return this.rects.some((rect) => overlaps(rect, area));
  }
}

/**
 * Decides, for one size, which parts of the scaled picture to draw sharp and which as a quick
 * draft, and remembers the drafts until they are sharpened. It gives areas of the scaled picture.
 */
export class ScalingPlan {
  readonly shrinker: Shrinker;
  private readonly video: VideoCover;
  private readonly cells: { area: Rect; draftedAt: number | undefined }[] = [];

  constructor(from: Extent, to: Extent, video: VideoCover) {
    this.shrinker = new Shrinker(from, to);
    this.video = video;
    const side = Math.ceil((CELL * to.width) / from.width);
    for (let y = 0; y < to.height; y += side) {
      for (let x = 0; x < to.width; x += side) {
        const area = between(x, y, Math.min(to.width, x + side), Math.min(to.height, y + side));
        this.cells.push({ area, draftedAt: undefined });
      }
    }
  }

  /**
   * Takes the parts of the source that have changed: `exact` ones, which can be read from the
   * bitmap now, and `others`, which only the canvas has.
   */
  changed(exact: Rect[], others: Rect[], now: number): { sharp: Rect[]; draft: Rect[] } {
    const areas = this.affected(exact);
    const cost = pixelsIn(areas.map((area) => this.shrinker.sources(area)));
    const sharp = areas.filter((area) => cost <= SHARP_AT_ONCE && this.isExact(area));
    const draft = [...areas.filter((area) => !sharp.includes(area)), ...this.affected(others)];
    for (const cell of draft.length > 0 ? this.cells : []) {
      if (draft.some((area) => overlaps(area, cell.area))) {
        cell.draftedAt = now;
      }
    }
    return { sharp, draft };
  }

  /** When the next draft can be sharpened, or infinity if none can. */
  get dueAt(): number {
    return this.cells.reduce(
      (due, { area, draftedAt }) =>
        draftedAt !== undefined && this.isExact(area) ? Math.min(due, draftedAt + REST_MS) : due,
      Infinity,
    );
  }

  /** Returns a draft that has come to rest, which the caller must draw sharp. */
  takeRested(now: number): Rect | undefined {
    const cell = this.cells.find(
      ({ area, draftedAt }) =>
        draftedAt !== undefined && draftedAt + REST_MS <= now && this.isExact(area),
    );
    if (cell) {
      cell.draftedAt = undefined;
    }
    return cell?.area;
  }

  private isExact(area: Rect): boolean {
    return !this.video.touches(this.shrinker.sources(area));
  }

  private affected(rects: Rect[]): Rect[] {
    const few = rects.length > MAX_RECTS ? [rects.reduce(span)] : rects;
    const areas = few.map((rect) => this.shrinker.affected(rect));
    // Areas that overlap or fill most of their bounds, as a scroll's do, are cheaper as one.
    const isDense = areas.length > 1 && pixelsIn([areas.reduce(span)]) < 1.25 * pixelsIn(areas);
    return isDense ? [areas.reduce(span)] : areas;
  }
}
