import { type Bitmap, FILTERS, packColumns } from "./filters.ts";
import { check, type Fields, RecordReader, type Rect } from "./records.ts";
import { decompress } from "./zstd.ts";

const SIZE = 1;
const MOVE = 2;
const PATCH = 3;
const VIDEO = 4;
const COMMIT = 5;
const CURSOR = 6;
const CURSOR_SHAPE = 7;

const MAX_SIDE = 16_384;
const MAX_PIXELS = 40_000_000;
const MAX_PATCH_PIXELS = 1 << 19;
const MAX_RECTS = 4096;
const MAX_CURSOR_SIDE = 256;

/**
 * A run is a period in which one area of the picture is sent as video. The top `width` by `height`
 * pixels of each frame show `area`, and are drawn only inside `visible`.
 */
export interface VideoRun {
  visible: Rect;
  number: number;
  area: Rect;
  width: number;
  height: number;
  frameHeight: number;
}

export interface CursorShape {
  width: number;
  height: number;
  hotX: number;
  hotY: number;
  rgba: Uint8Array;
}

/** The picture after a complete update. The next message changes the bitmap in place. */
export interface Update {
  serial: number;
  bitmap: Bitmap;
  /** False if the host's capture or scaling has lost detail. */
  exact: boolean;
  changed: Rect[];
  video: VideoRun | undefined;
  cursor: { x: number; y: number } | undefined;
  cursorShape: CursorShape | undefined;
}

/** Rebuilds the picture from the exact lane. See docs/protocol.md. */
export class Decoder {
  private readonly onUpdate: (update: Update) => void;
  private readonly records = new RecordReader((type, body) => this.apply(type, body));
  private next: Update = {
    serial: 0,
    bitmap: { width: 0, height: 0, pixels: new Uint32Array(0) },
    exact: false,
    changed: [],
    video: undefined,
    cursor: undefined,
    cursorShape: undefined,
  };

  constructor(onUpdate: (update: Update) => void) {
    this.onUpdate = onUpdate;
  }

  /** Whether the bitmap holds a part of an update. */
  get isMidUpdate(): boolean {
    return this.next.changed.length > 0;
  }

  /** Decodes a message. After it has thrown MalformedPicture, the decoder cannot be used again. */
  receive(message: Uint8Array): void {
    this.records.push(message);
  }

  private apply(type: number, body: Fields): void {
    switch (type) {
      case SIZE:
        this.resize(body.u16(), body.u16(), body.u8() === 1);
        break;
      case MOVE:
        this.move(this.requireInBounds(body.rect()), body.i16(), body.i16());
        break;
      case PATCH:
        this.patch(body);
        break;
      case VIDEO:
        this.next.video = readVideoRun(body);
        break;
      case CURSOR:
        this.next.cursor = body.remaining > 0 ? { x: body.i16(), y: body.i16() } : undefined;
        break;
      case CURSOR_SHAPE:
        this.next.cursorShape = readCursorShape(body);
        break;
      case COMMIT: {
        const update = { ...this.next, serial: body.u32() };
        this.next.changed = [];
        this.onUpdate(update);
        break;
      }
    }
  }

  private resize(width: number, height: number, exact: boolean): void {
    const pixels = width * height;
    const fits = Math.max(width, height) <= MAX_SIDE && pixels <= MAX_PIXELS;
    check(pixels > 0 && fits, "The size is out of range.");
    const bitmap = { width, height, pixels: new Uint32Array(pixels) };
    this.next = { ...this.next, bitmap, exact, changed: [], video: undefined };
  }

  private move(target: Rect, dx: number, dy: number): void {
    this.requireInBounds({ ...target, x: target.x - dx, y: target.y - dy });
    const { pixels, width } = this.next.bitmap;
    for (let row = 0; row < target.height; row++) {
      const to = (dy > 0 ? target.y + target.height - 1 - row : target.y + row) * width + target.x;
      const from = to - dy * width - dx;
      pixels.copyWithin(to, from, from + target.width);
    }
    this.next.changed.push(target);
  }

  private patch(body: Fields): void {
    const filter = FILTERS[body.u8()];
    check(filter !== undefined, "A patch has an unknown filter.");
    const context = body.rect();
    const contextPixels = context.width * context.height;
    check(contextPixels <= MAX_PATCH_PIXELS, "A patch's context is too large.");
    const count = body.u16();
    check(count <= MAX_RECTS, "A patch has too many rectangles.");
    const rects = Array.from({ length: count }, () => this.requireInBounds(body.rect()));
    const total = rects.reduce((sum, rect) => sum + rect.width * rect.height, 0);
    check(total > 0 && total <= MAX_PATCH_PIXELS, "A patch's size is out of range.");
    const dictionary =
      contextPixels > 0 ? packColumns(this.next.bitmap, this.requireInBounds(context)) : undefined;
    const packed = decompress(body.rest(), total * 3, dictionary);
    check(packed.length === total * 3, "A patch does not fill its rectangles.");
    let done = 0;
    for (const rect of rects) {
      filter(packed, done, this.next.bitmap, rect);
      done += rect.width * rect.height;
      this.next.changed.push(rect);
    }
  }

  private requireInBounds(rect: Rect): Rect {
    const { width, height } = this.next.bitmap;
    const starts = rect.x >= 0 && rect.y >= 0 && rect.width > 0 && rect.height > 0;
    const ends = rect.x + rect.width <= width && rect.y + rect.height <= height;
    check(starts && ends, "A rectangle is out of bounds.");
    return rect;
  }
}

function readVideoRun(body: Fields): VideoRun | undefined {
  const visible = body.rect();
  const run = {
    visible,
    number: body.u32(),
    area: body.rect(),
    width: body.u16(),
    height: body.u16(),
    frameHeight: body.u16(),
  };
  return visible.height > 0 ? run : undefined;
}

function readCursorShape(body: Fields): CursorShape {
  const shape = { width: body.u16(), height: body.u16(), hotX: body.u16(), hotY: body.u16() };
  const fits = Math.max(shape.width, shape.height) <= MAX_CURSOR_SIDE && body.remaining > 0;
  check(fits && body.remaining === shape.width * shape.height * 4, "A cursor's size is wrong.");
  return { ...shape, rgba: body.rest() };
}
