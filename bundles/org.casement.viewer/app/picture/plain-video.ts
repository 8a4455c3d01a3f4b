import type { TrackSink } from "../media/peer-endpoint.ts";
import type { PictureElements, PictureListener } from "./picture.ts";
import { VideoFrames } from "./video-frames.ts";

/** Shows a track whose publisher has no exact lane, so that each frame is the whole picture. */
export class PlainVideo implements TrackSink {
  private readonly frames: VideoFrames;

  constructor({ canvas, scaled, cursor, video }: PictureElements, listener: PictureListener) {
    const context = canvas.getContext("2d", { alpha: false });
    let size = "";
    this.frames = new VideoFrames(
      video,
      ({ source, width, height, close }) => {
        if (width > 0 && size !== `${width}x${height}`) {
          size = `${width}x${height}`;
          Object.assign(canvas, { width, height });
          scaled.reset();
          cursor.hidden = true;
          listener.sized(width, height);
          listener.fidelity("video");
        }
        context?.drawImage(source, 0, 0);
        scaled.paintedVideo({ x: 0, y: 0, width: canvas.width, height: canvas.height });
        close();
      },
      listener.playbackBlocked,
    );
  }

  attachTrack(track: MediaStreamTrack): void {
    this.frames.attach(track);
  }

  play(): void {
    this.frames.play();
  }

  pollVideo(): void {
    this.frames.poll();
  }

  setVisible(): void {}

  setDelay(): void {}
}
