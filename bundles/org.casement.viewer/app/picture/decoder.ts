import { readRects, requireInBounds } from "./bounds.ts";
import { type Bitmap, FILTERS, packColumns } from "./filters.ts";
import { drawJpegPatch, type JpegDecoder } from "./jpeg-patches.ts";
import { ModelledPatches } from "./modelled-patches.ts";
import { PixelCache } from "./pixel-cache.ts";
import { check, Fields, RecordReader, type Rect } from "./records.ts";
import { decompress } from "./zstd.ts";

const SIZE = 1;
const MOVE = 2;
const PATCH = 3;
const VIDEO = 4;
const COMMIT = 5;
const CURSOR = 6;
const CURSOR_SHAPE = 7;
const HISTORY = 9;
const RECALL = 10;
const KEEP = 11;
const MODELLED = 12;
const JPEG = 13;
const ROUGH = 14;
const CURSOR_PROBE = 5;

const MAX_SIDE = 16_384;
const MAX_PIXELS = 40_000_000;
const MAX_PATCH_PIXELS = 1 << 19;
const MAX_CHANGED_RECTS = 16_384;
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
  /** True while some pixels came as JPEG and have not been refined. */
  rough: boolean;
  changed: Rect[];
  video: VideoRun | undefined;
  cursor: { x: number; y: number } | undefined;
  cursorShape: CursorShape | undefined;
}

/** What a viewer offers beyond version 1 of the protocol. */
export interface Capabilities {
  cacheBytes: number;
  decodeJpeg?: JpegDecoder;
}

/** Rebuilds the picture from the exact lane. See docs/protocol.md. */
export class Decoder {
  private readonly onUpdate: (update: Update) => void;
  private readonly records = new RecordReader((type, body) => this.apply(type, body));
  private readonly capabilities: Capabilities;
  private history: { cache: PixelCache; model: ModelledPatches } | undefined;
  private cursorNumber = 0;
  private next: Update = {
    serial: 0,
    bitmap: { width: 0, height: 0, pixels: new Uint32Array(0) },
    exact: false,
    rough: false,
    changed: [],
    video: undefined,
    cursor: undefined,
    cursorShape: undefined,
  };

  constructor(onUpdate: (update: Update) => void, capabilities: Capabilities = { cacheBytes: 0 }) {
    this.onUpdate = onUpdate;
    this.capabilities = capabilities;
  }

  /** Whether the publisher has started a history, which shows that it takes probes. */
  get hasHistory(): boolean {
    return this.history !== undefined;
  }

  /** Whether the bitmap holds a part of an update. */
  get isMidUpdate(): boolean {
    return this.next.changed.length > 0;
  }

  /**
   * Decodes a message. While a JPEG image is being decoded, later records wait, and this returns a
   * promise of their end. After a failure, the decoder cannot be used again.
   */
  receive(message: Uint8Array): Promise<void> | undefined {
    return this.records.push(message);
  }

  /** Takes any probe, and returns the cursor's position if the probe may have moved it. */
  receiveProbe(probe: Uint8Array): Update["cursor"] {
    // A probe cannot show a hidden cursor.
    if (probe.length < 9 || probe[0] !== CURSOR_PROBE || !this.next.cursor) {
      return undefined;
    }
    this.moveCursor(new Fields(probe.subarray(1)));
    return this.next.cursor;
  }

  private apply(type: number, body: Fields): Promise<void> | undefined {
    const { bitmap } = this.next;
    switch (type) {
      case SIZE:
        this.resize(body.u16(), body.u16(), body.u8() === 1);
        break;
      case MOVE:
        this.move(requireInBounds(bitmap, body.rect()), body.i16(), body.i16());
        break;
      case PATCH:
        this.patch(body);
        break;
      case VIDEO:
        this.next.video = readVideoRun(body);
        break;
      case CURSOR:
        this.moveCursor(body);
        break;
      case CURSOR_SHAPE:
        this.next.cursorShape = readCursorShape(body);
        break;
      case HISTORY:
        this.history = body.remaining > 0 ? this.startHistory(body.u16()) : undefined;
        break;
      case RECALL:
        this.touch(this.requireHistory().cache.copy(body, false));
        break;
      case KEEP:
        this.requireHistory().cache.copy(body, true);
        break;
      case MODELLED:
        this.touch(this.requireHistory().model.decode(body.rest()));
        break;
      case JPEG: {
        const { decodeJpeg } = this.capabilities;
        check(decodeJpeg !== undefined, "JPEG was not asked for.");
        const rects = readRects(bitmap, body);
        this.touch(rects);
        return drawJpegPatch(bitmap, rects, body.rest(), decodeJpeg);
      }
      case ROUGH:
        this.next.rough = body.u8() === 1;
        break;
      case COMMIT: {
        const update = { ...this.next, serial: body.u32() };
        this.next.changed = [];
        this.onUpdate(update);
        break;
      }
    }
    return undefined;
  }

  /** A position may come with a number, so that one that a probe has overtaken is ignored. */
  private moveCursor(body: Fields): void {
    const position = body.remaining > 0 ? { x: body.i16(), y: body.i16() } : undefined;
    const number = body.remaining >= 4 ? body.u32() : this.cursorNumber;
    if (((number - this.cursorNumber) | 0) >= 0) {
      this.cursorNumber = number;
      this.next.cursor = position;
    }
  }

  private startHistory(cacheRows: number): typeof this.history {
    const { bitmap } = this.next;
    const cache = new PixelCache(bitmap, cacheRows, this.capabilities.cacheBytes);
    return { cache, model: new ModelledPatches(bitmap) };
  }

  private requireHistory(): NonNullable<typeof this.history> {
    check(this.history !== undefined, "A record needs a history, and none has been started.");
    return this.history;
  }

  /** The list of changes is bounded, however much a publisher sends without a commit. */
  private touch(rects: Rect[]): void {
    const { width, height } = this.next.bitmap;
    if (this.next.changed.push(...rects) > MAX_CHANGED_RECTS) {
      this.next.changed = [{ x: 0, y: 0, width, height }];
    }
  }

  private resize(width: number, height: number, exact: boolean): void {
    const pixels = width * height;
    const fits = Math.max(width, height) <= MAX_SIDE && pixels <= MAX_PIXELS;
    check(pixels > 0 && fits, "The size is out of range.");
    const bitmap = { width, height, pixels: new Uint32Array(pixels) };
    this.next = { ...this.next, bitmap, exact, rough: false, changed: [], video: undefined };
    this.history = undefined;
  }

  private move(target: Rect, dx: number, dy: number): void {
    requireInBounds(this.next.bitmap, { ...target, x: target.x - dx, y: target.y - dy });
    const { pixels, width } = this.next.bitmap;
    for (let row = 0; row < target.height; row++) {
      const to = (dy > 0 ? target.y + target.height - 1 - row : target.y + row) * width + target.x;
      const from = to - dy * width - dx;
      pixels.copyWithin(to, from, from + target.width);
    }
    this.touch([target]);
  }

  private patch(body: Fields): void {
    const filter = FILTERS[body.u8()];
    check(filter !== undefined, "A patch has an unknown filter.");
    const context = body.rect();
    const contextPixels = context.width * context.height;
    check(contextPixels <= MAX_PATCH_PIXELS, "A patch's context is too large.");
    const { bitmap } = this.next;
    const rects = readRects(bitmap, body);
    const total = rects.reduce((sum, rect) => sum + rect.width * rect.height, 0);
    check(total > 0 && total <= MAX_PATCH_PIXELS, "A patch's size is out of range.");
    const dictionary =
      contextPixels > 0 ? packColumns(bitmap, requireInBounds(bitmap, context)) : undefined;
    const packed = decompress(body.rest(), total * 3, dictionary);
    check(packed.length === total * 3, "A patch does not fill its rectangles.");
    let done = 0;
    for (const rect of rects) {
      filter(packed, done, bitmap, rect);
      done += rect.width * rect.height;
    }
    this.touch(rects);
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
