import type { Update, VideoRun } from "./decoder.ts";
import type { Bitmap } from "./filters.ts";
import type { Rect } from "./records.ts";

export interface VideoImage<Source> {
  source: Source;
  width: number;
  height: number;
  close(): void;
}

/** Where the picture is shown. */
export interface Surface<Source> {
  /** Starts over with this bitmap's size. */
  adopt(bitmap: Bitmap): void;
  paint(rects: Rect[]): void;
  paintVideo(source: Source, run: VideoRun): void;
}

export interface CompositorListener {
  /** The first frame of this run is on the surface. */
  playing(run: number): void;
  isMidUpdate(): boolean;
}

/**
 * Puts both lanes on one surface so that it never goes back in time. A video frame is drawn only if
 * its size is that of the current run, and only where exact pixels have not taken over.
 */
export class Compositor<Source> {
  private readonly surface: Surface<Source>;
  private readonly listener: CompositorListener;
  private latest: Update | undefined;
  private adopted: Bitmap | undefined;
  private held: VideoImage<Source> | undefined;
  private playing = 0;
  private inSight = true;

  constructor(surface: Surface<Source>, listener: CompositorListener) {
    this.surface = surface;
    this.listener = listener;
  }

  update(update: Update): void {
    this.latest = update;
    if (!this.inSight) {
      this.adopted = undefined;
    }
    if (update.bitmap === this.adopted) {
      this.surface.paint(update.changed);
    }
    this.present(update);
  }

  /** Out of sight, as in a background tab, nothing is painted until the picture is back in it. */
  setInSight(inSight: boolean): void {
    this.inSight = inSight;
    if (this.latest) {
      this.present(this.latest);
    }
  }

  /** A frame can overtake the update that announces its run, so the newest is held. */
  videoFrame(image: VideoImage<Source>): void {
    this.held?.close();
    this.held = image;
    if (this.latest) {
      this.present(this.latest);
    }
  }

  private present({ bitmap, video }: Update): void {
    const held = this.held;
    const frame = held?.width === video?.width && held?.height === video?.frameHeight && held;
    if (!this.inSight) {
      // Unconfirmed video would be given up for exact pixels, which cost the link far more.
      this.confirm(frame ? video : undefined);
      return;
    }
    if (bitmap !== this.adopted) {
      // The old picture stays up until the new one can be shown whole.
      if ((video && !frame) || this.listener.isMidUpdate()) {
        return;
      }
      this.adopted = bitmap;
      this.surface.adopt(bitmap);
      this.surface.paint([{ x: 0, y: 0, width: bitmap.width, height: bitmap.height }]);
    }
    if (video && frame) {
      this.surface.paintVideo(frame.source, video);
      frame.close();
      this.held = undefined;
      this.confirm(video);
    }
  }

  private confirm(video: VideoRun | undefined): void {
    if (video && this.playing !== video.number) {
      this.playing = video.number;
      this.listener.playing(video.number);
    }
  }
}
