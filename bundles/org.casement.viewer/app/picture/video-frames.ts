import type { VideoImage } from "./compositor.ts";

type Sink = (image: VideoImage<CanvasImageSource>) => void;

declare const MediaStreamTrackProcessor:
  | (new (init: {
      track: MediaStreamTrack;
      maxBufferSize: number;
    }) => { readable: ReadableStream<VideoFrame> })
  | undefined;

/** Passes a video track's frames to a sink as soon as they are decoded. */
export class VideoFrames {
  private readonly element: HTMLVideoElement;
  private readonly sink: Sink;
  private readonly onBlocked: (blocked: boolean) => void;

  constructor(element: HTMLVideoElement, sink: Sink, onBlocked: (blocked: boolean) => void) {
    this.element = element;
    this.sink = sink;
    this.onBlocked = onBlocked;
  }

  attach(track: MediaStreamTrack): void {
    if (typeof MediaStreamTrackProcessor === "function") {
      // This bypasses the video element's queue, which adds a frame or two of delay.
      void this.read(new MediaStreamTrackProcessor({ track, maxBufferSize: 1 }).readable);
    } else {
      this.element.srcObject = new MediaStream([track]);
      this.play();
      this.awaitElementFrame(track);
    }
  }

  /** Some browsers play even silent video only after a tap. */
  play(): void {
    this.onBlocked(false);
    this.element.play().catch((error: Error) => this.onBlocked(error.name === "NotAllowedError"));
  }

  /** Delivers the current frame in a hidden tab, where a video element announces none. */
  poll(): void {
    const { srcObject, videoWidth } = this.element;
    if (document.hidden && srcObject instanceof MediaStream && srcObject.active && videoWidth > 0) {
      this.deliverElementFrame();
    }
  }

  private async read(frames: ReadableStream<VideoFrame>): Promise<void> {
    const reader = frames.getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      const source = next.value;
      const { displayWidth: width, displayHeight: height } = source;
      this.sink({ source, width, height, close: () => source.close() });
    }
  }

  private deliverElementFrame(): void {
    const source = this.element;
    // The element keeps playing, so its size is read at the moment of drawing.
    this.sink({
      source,
      get width() {
        return source.videoWidth;
      },
      get height() {
        return source.videoHeight;
      },
      close: () => undefined,
    });
  }

  private awaitElementFrame(track: MediaStreamTrack): void {
    const source = this.element;
    const deliver = () => {
      if (track.readyState === "live") {
        this.deliverElementFrame();
        this.awaitElementFrame(track);
      }
    };
    if ("requestVideoFrameCallback" in source) {
      source.requestVideoFrameCallback(deliver);
    } else {
      requestAnimationFrame(deliver);
    }
  }
}
