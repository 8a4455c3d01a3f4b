import { download } from "./download.ts";

const FRAME_MS = 1000 / 30;
const BITS_PER_SECOND = 8_000_000;
const MAX_FILE_BYTES = 500e6;

/** Returns the best media type that this browser can record. Safari before 18.4 has only MP4. */
export function recordingType(): string | undefined {
  return ["video/webm;codecs=vp8,opus", "video/webm", "video/mp4"].find((type) =>
    globalThis.MediaRecorder?.isTypeSupported(type),
  );
}

/**
 * Records a picture and the room's audio. A long recording is saved in parts, to limit memory use.
 */
export class Recorder {
  /**
   * The picture is copied to this canvas on a timer, because a file must keep one size and needs
   * frames even while the picture is still.
   */
  private readonly canvas = document.createElement("canvas");
  private readonly audio = new AudioContext();
  private readonly mix = this.audio.createMediaStreamDestination();
  private readonly mixed = new Map<MediaStream, AudioNode>();
  private readonly timer: ReturnType<typeof setInterval>;
  private readonly stream: MediaStream;
  private current: MediaRecorder;

  constructor(picture: () => HTMLCanvasElement | undefined, audioStreams: () => MediaStream[]) {
    const { width = 1280, height = 720 } = picture() ?? {};
    Object.assign(this.canvas, { width, height });
    // Without any input the mix gives no samples, and the recorder would wait for them.
    const silence = new ConstantSourceNode(this.audio, { offset: 0 });
    silence.connect(this.mix);
    silence.start();
    const step = () => {
      this.copy(picture());
      this.mixIn(audioStreams());
    };
    step();
    this.timer = setInterval(step, FRAME_MS);
    this.stream = new MediaStream([
      ...this.canvas.captureStream().getTracks(),
      ...this.mix.stream.getTracks(),
    ]);
    this.current = this.beginFile();
  }

  stop(): void {
    clearInterval(this.timer);
    this.current.stop();
    void this.audio.close();
  }

  private beginFile(): MediaRecorder {
    const mimeType = recordingType() ?? "";
    const recorder = new MediaRecorder(this.stream, {
      mimeType,
      videoBitsPerSecond: BITS_PER_SECOND,
    });
    const parts: Blob[] = [];
    recorder.ondataavailable = ({ data }) => {
      parts.push(data);
      if (
        recorder.state === "recording" &&
        parts.reduce((sum, { size }) => sum + size, 0) > MAX_FILE_BYTES
      ) {
        recorder.stop();
        this.current = this.beginFile();
      }
    };
    recorder.onstop = () =>
      download(new Blob(parts, { type: mimeType }), mimeType.includes("mp4") ? "mp4" : "webm");
    recorder.start(1000);
    return recorder;
  }

  private copy(picture: HTMLCanvasElement | undefined): void {
    const { width, height } = this.canvas;
    const context = this.canvas.getContext("2d", { alpha: false });
    context?.fillRect(0, 0, width, height);
    if (picture && context) {
      context.imageSmoothingQuality = "high";
      const scale = Math.min(width / picture.width, height / picture.height);
      const [scaledWidth, scaledHeight] = [picture.width * scale, picture.height * scale];
      context.drawImage(
        picture,
        (width - scaledWidth) / 2,
        (height - scaledHeight) / 2,
        scaledWidth,
        scaledHeight,
      );
    }
  }

  private mixIn(streams: MediaStream[]): void {
    for (const stream of streams.filter((each) => !this.mixed.has(each))) {
      const source = this.audio.createMediaStreamSource(stream);
      source.connect(this.mix);
      this.mixed.set(stream, source);
    }
  }
}
