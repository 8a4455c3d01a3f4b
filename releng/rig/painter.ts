import { photograph } from "./artwork.ts";
import type { Display } from "./display.ts";
import type { Area, Image } from "./image.ts";
import { XClient } from "./x-client.ts";

export const FRAME_MS = 1000 / 30;

/** A window that shows a picture, and that can be painted on. */
export class Painter {
  readonly x: XClient;
  readonly window: number;
  readonly width: number;
  readonly height: number;
  /** The first picture's pixmap. As the window's background, the server repaints it unasked. */
  readonly first: number;

  private constructor(x: XClient, picture: Image, at: { x: number; y: number }, title?: string) {
    this.x = x;
    this.width = picture.width;
    this.height = picture.height;
    this.first = x.upload(picture);
    this.window = x.createWindow(
      { ...at, width: this.width, height: this.height },
      this.first,
      title,
    );
  }

  /** The window has the screen's colour depth, unless another is given. */
  static async open(
    display: Display,
    picture: Image,
    title?: string,
    at = { x: 0, y: 0 },
    depth?: number,
  ) {
    const painter = new Painter(await XClient.connect(display.number, depth), picture, at, title);
    await painter.x.sync();
    return painter;
  }

  /** Queues a copy from a pixmap, starting at `top`, over the whole window. */
  cover(pixmap: number, top = 0): void {
    this.x.copy(
      pixmap,
      this.window,
      { x: 0, y: top, width: this.width, height: this.height },
      0,
      0,
    );
  }

  show(picture: Image): Promise<void> {
    this.cover(this.x.upload(picture));
    return this.x.sync();
  }

  /**
   * Returns a function that queues a film's nth frame. The film pans across a photograph. With more
   * than one variant of it, the grain differs from frame to frame, as a camera's does.
   */
  film(area: Area, variants: number): (frame: number) => void {
    const length = area.width * 2;
    const pixmaps = Array.from({ length: variants }, (_, seed) =>
      this.x.upload(photograph(length, area.height, seed)),
    );
    return (frame) => {
      const pixmap = pixmaps[frame % variants] ?? 0;
      const x = (frame * 4) % length;
      const width = Math.min(area.width, length - x);
      this.x.copy(pixmap, this.window, { ...area, x, y: 0, width }, area.x, area.y);
      this.x.copy(
        pixmap,
        this.window,
        { ...area, x: 0, y: 0, width: area.width - width },
        area.x + width,
        area.y,
      );
    };
  }

  /** Paints 30 frames a second until the returned function is called. */
  animate(paint: (frame: number) => void): () => Promise<void> {
    let frame = 0;
    const timer = setInterval(() => {
      paint(frame++);
      void this.x.sync();
    }, FRAME_MS).unref();
    return () => {
      clearInterval(timer);
      return this.x.sync();
    };
  }

  close(): void {
    this.x.close();
  }
}
