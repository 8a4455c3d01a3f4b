import type { TrackSink } from "../media/peer-endpoint.ts";
import { CanvasSurface } from "./canvas-surface.ts";
import { findCapabilities } from "./capabilities.ts";
import { Compositor } from "./compositor.ts";
import { CursorOverlay } from "./cursor.ts";
import { Decoder, type Update } from "./decoder.ts";
import { PictureDelay } from "./picture-delay.ts";
import { Receipts } from "./receipts.ts";
import type { ScaledPicture } from "./scaled-picture.ts";
import { VideoFrames } from "./video-frames.ts";
import { loadDecompressor } from "./zstd.ts";

/** How closely the picture matches the publisher's screen. */
export type Fidelity = "exact" | "rough" | "video" | "reduced";

export interface PictureElements {
  canvas: HTMLCanvasElement;
  scaled: ScaledPicture;
  cursor: HTMLCanvasElement;
  video: HTMLVideoElement;
}

export interface PictureListener {
  sized(width: number, height: number): void;
  fidelity(fidelity: Fidelity): void;
  playbackBlocked(blocked: boolean): void;
  broken(): void;
}

/**
 * Shows one subscription's picture, which it puts together from the exact lane and the video lane.
 */
export class Picture implements TrackSink {
  private readonly listener: PictureListener;
  private readonly decompressor = loadDecompressor();
  private readonly capabilities = findCapabilities();
  private readonly decoder = new Decoder((update) => this.decoded(update), this.capabilities);
  private readonly delay = new PictureDelay((update) => this.show(update));
  private delayTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly compositor: Compositor<CanvasImageSource>;
  private readonly cursor: CursorOverlay;
  private readonly frames: VideoFrames;
  private receipts: Receipts | undefined;
  private sendProbe: ((probe: Uint8Array) => void) | undefined;
  private fidelity: Fidelity | undefined;
  private isVisible = true;
  private isBroken = false;

  constructor({ canvas, scaled, cursor, video }: PictureElements, listener: PictureListener) {
    this.listener = listener;
    this.cursor = new CursorOverlay(cursor);
    const isMidUpdate = () => this.decoder.isMidUpdate;
    const surface = new CanvasSurface(canvas, scaled, { sized: listener.sized, isMidUpdate });
    this.compositor = new Compositor(surface, {
      playing: (run) => this.receipts?.playing(run),
      isMidUpdate,
    });

    const sink = this.compositor.videoFrame.bind(this.compositor);
    this.frames = new VideoFrames(video, sink, listener.playbackBlocked);
  }

  opened(send: (message: Uint8Array) => void): void {
    const receipts = new Receipts(send);
    this.receipts = receipts;
    this.decompressor.then(() => receipts.ready(this.capabilities), this.listener.broken);
  }

  offerProbes(send: (probe: Uint8Array) => void): void {
    this.sendProbe = send;
  }

  probed(probe: Uint8Array): void {
    const position = this.decoder.receiveProbe(probe);
    if (position) {
      this.cursor.move(position);
    }
  }

  received(message: Uint8Array): void {
    try {
      if (!this.isBroken) {
        this.receipts?.count(message.length);
        this.decoder.receive(message)?.catch((error) => this.fail(error));
      }
    } catch (error) {
      this.fail(error);
    }
  }

  attachTrack(track: MediaStreamTrack): void {
    this.frames.attach(track);
  }

  setVisible(isVisible: boolean): void {
    if (isVisible !== this.isVisible) {
      this.isVisible = isVisible;
      this.compositor.setVisible(isVisible);
    }
  }

  /** Sets how long a film in the exact lane waits for its sound. */
  setDelay(millis: number): void {
    this.delay.targetMs = millis;
  }

  play(): void {
    this.frames.play();
  }

  pollVideo(): void {
    this.frames.poll();
  }

  private fail(error: unknown): void {
    if (!this.isBroken) {
      console.error(error);
      this.isBroken = true;
      this.listener.broken();
    }
  }

  private decoded(update: Update): void {
    // The receipt is sent before painting, so that the publisher measures only the network.
    this.receipts?.shown(update.serial, this.decoder.hasHistory ? this.sendProbe : undefined);
    if (update.bitmap.width > 0) {
      this.cursor.update(update);
      this.delay.push(update, performance.now());
      this.showDue();
    }
  }

  private showDue(): void {
    clearTimeout(this.delayTimer);
    const due = this.delay.release(performance.now());
    if (due !== undefined) {
      this.delayTimer = setTimeout(() => this.showDue(), Math.ceil(due - performance.now()));
    }
  }

  private show(update: Update): void {
    this.compositor.update(update);
    const still = update.rough ? "rough" : "exact";
    const fidelity = update.video ? "video" : update.exact ? still : "reduced";
    if (fidelity !== this.fidelity) {
      this.fidelity = fidelity;
      this.listener.fidelity(fidelity);
    }
  }
}
