import type { Update, VideoRun } from "./decoder.ts";
import type { Bitmap } from "./filters.ts";
import type { Rect } from "./records.ts";

/** A decoded video frame. Whoever receives it must close it. */
export interface VideoImage<Source> {
  source: Source;
  width: number;
  height: number;
  close(): void;
}

/** Where the picture is shown. */
export interface Surface<Source> {
  /** Switches to this bitmap, and takes its size. */
  setBitmap(bitmap: Bitmap): void;
  paint(rects: Rect[]): void;
  paintVideo(source: Source, run: VideoRun): void;
}

export interface CompositorListener {
  /** The first frame of this video run has been drawn. */
  playing(run: number): void;
  isMidUpdate(): boolean;
}

/**
 * Draws the exact lane and the video lane on one surface, and never replaces a pixel with an older
 * one. A video frame is drawn only if its size is that of the current run, and only where exact
 * pixels have not replaced the video.
 */
export class Compositor<Source> {
  private readonly surface: Surface<Source>;
  private readonly listener: CompositorListener;
  private latest: Update | undefined;
  private shownBitmap: Bitmap | undefined;
  private pendingFrame: VideoImage<Source> | undefined;
  private playing = 0;
  private isVisible = true;

  constructor(surface: Surface<Source>, listener: CompositorListener) {
    this.surface = surface;
    this.listener = listener;
  }

  update(update: Update): void {
    this.latest = update;
    if (!this.isVisible) {
      this.shownBitmap = undefined;
    }
    if (update.bitmap === this.shownBitmap) {
      this.surface.paint(update.changed);
    }
    this.present(update);
  }

  /** While the picture is not visible, as in a background tab, nothing is painted. */
  setVisible(isVisible: boolean): void {
    this.isVisible = isVisible;
    if (this.latest) {
      this.present(this.latest);
    }
  }

  /**
   * Takes a video frame. It can arrive before the update that announces its run, so the newest is
   * kept until it can be drawn.
   */
  videoFrame(image: VideoImage<Source>): void {
    this.pendingFrame?.close();
    this.pendingFrame = image;
    if (this.latest) {
      this.present(this.latest);
    }
  }

  private present({ bitmap, video }: Update): void {
    const pendingFrame = this.pendingFrame;
    const frame =
      pendingFrame?.width === video?.width &&
      pendingFrame?.height === video?.frameHeight &&
      pendingFrame;
    if (!this.isVisible) {
      // The run is confirmed though it is not drawn. Otherwise the publisher would fall back to
      // exact pixels, which need far more bandwidth.
      this.confirm(frame ? video : undefined);
      return;
    }
    if (bitmap !== this.shownBitmap) {
      // The old picture stays up until the new one can be shown whole.
      if ((video && !frame) || this.listener.isMidUpdate()) {
        return;
      }
      this.shownBitmap = bitmap;
      this.surface.setBitmap(bitmap);
      this.surface.paint([{ x: 0, y: 0, width: bitmap.width, height: bitmap.height }]);
    }
    if (video && frame) {
      this.surface.paintVideo(frame.source, video);
      frame.close();
      this.pendingFrame = undefined;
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
