import type { Update } from "./decoder.ts";
import type { Bitmap } from "./filters.ts";
import type { Rect } from "./records.ts";

/** A change is a film's frame if it is this large, and follows the last within this time. */
const FILM_PIXELS = 160 * 90;
const FILM_GAP_MS = 250;
/** A film that has played for this long outlasts a gap as long, as when TCP has lost a packet. */
const STALL_MS = 800;
/** The delay grows by this share of the time that a film has played, so that it never stalls. */
const GROWTH = 0.25;
/** The most pixels that may wait, since a publisher chooses how many it sends. */
const MAX_WAITING_PIXELS = 32_000_000;

interface Waiting {
  due: number;
  update: Update;
  copy: Bitmap;
  /** The pixels of each changed rectangle. */
  patches: Uint32Array[];
}

/**
 * Holds back the exact lane's updates while they show a film, so that its sound is not late. Typing
 * and single changes are not delayed. Times are in milliseconds.
 *
 * The decoder changes its bitmap in place, so while there may be a delay, a copy of it is shown.
 */
export class PictureDelay {
  /** How long a film's frames are to wait. */
  targetMs = 0;
  private readonly show: (update: Update) => void;
  private readonly queue: Waiting[] = [];
  private mirror: { original: Bitmap; copy: Bitmap } | undefined;
  private filmSince = 0;
  private lastFrameAt = -Infinity;

  constructor(show: (update: Update) => void) {
    this.show = show;
  }

  push(update: Update, now: number): void {
    const { bitmap, changed } = update;
    const wait = this.waitOf(update, now);
    if (this.mirror?.original !== bitmap || (this.targetMs === 0 && this.queue.length === 0)) {
      this.release(Infinity);
      this.mirror =
        wait > 0
          ? { original: bitmap, copy: { ...bitmap, pixels: bitmap.pixels.slice() } }
          : undefined;
      this.show({ ...update, bitmap: this.mirror?.copy ?? bitmap });
      return;
    }
    const waiting = this.queue.reduce((sum, each) => sum + areaOf(each.update.changed), 0);
    const { copy } = this.mirror;
    if (waiting + areaOf(changed) > MAX_WAITING_PIXELS) {
      this.release(Infinity);
      copy.pixels.set(bitmap.pixels);
      this.show({ ...update, bitmap: copy });
      return;
    }
    const patches = changed.map((rect) => read(bitmap, rect));
    this.queue.push({ due: now + wait, update, copy, patches });
    this.release(now);
  }

  /** Shows what is due, in order, and returns when to call this again. */
  release(now: number): number | undefined {
    for (let next = this.queue[0]; next && next.due <= now; next = this.queue[0]) {
      this.queue.shift();
      const { update, copy, patches } = next;
      update.changed.forEach((rect, i) => {
        write(copy, rect, patches[i] as Uint32Array);
      });
      this.show({ ...update, bitmap: copy });
    }
    return this.queue[0]?.due;
  }

  private waitOf({ changed }: Update, now: number): number {
    if (areaOf(changed) < FILM_PIXELS) {
      return 0;
    }
    const hasPlayed = this.lastFrameAt - this.filmSince >= STALL_MS;
    if (now - this.lastFrameAt > (hasPlayed ? STALL_MS : FILM_GAP_MS)) {
      this.filmSince = now;
    }
    this.lastFrameAt = now;
    return Math.min(this.targetMs, GROWTH * (now - this.filmSince));
  }
}

function areaOf(rects: Rect[]): number {
  return rects.reduce((sum, { width, height }) => sum + width * height, 0);
}

function read(bitmap: Bitmap, { x, y, width, height }: Rect): Uint32Array {
  const patch = new Uint32Array(width * height);
  for (let row = 0, from = y * bitmap.width + x; row < height; row++, from += bitmap.width) {
    patch.set(bitmap.pixels.subarray(from, from + width), row * width);
  }
  return patch;
}

function write(bitmap: Bitmap, { x, y, width, height }: Rect, patch: Uint32Array): void {
  for (let row = 0; row < height; row++) {
    const from = row * width;
    bitmap.pixels.set(patch.subarray(from, from + width), (y + row) * bitmap.width + x);
  }
}
