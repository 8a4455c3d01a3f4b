import { RecordingWorker } from "./recording-worker.ts";

const FRAME_MS = 1000 / 30;
const BITS_PER_SECOND = 8_000_000;
const MAX_FILE_BYTES = 500e6;
/** A player can seek only to a key frame, and decodes on from there. */
const KEY_FRAME_MS = 3000;

/** What a recorder records, and where its files go. */
export interface RecorderPorts {
  picture(): HTMLCanvasElement | undefined;
  audioStreams(): MediaStream[];
  /** A file that is not seekable is as the browser wrote it, and still plays. */
  save(file: Blob, isSeekable: boolean): void;
  /** The browser has stopped recording by itself. */
  failed(): void;
}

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
  private readonly worker = new RecordingWorker();
  private readonly ports: RecorderPorts;
  private readonly stream: MediaStream;
  private readonly files: Promise<void>[] = [];
  private current: MediaRecorder;
  private isStopped = false;

  constructor(ports: RecorderPorts) {
    this.ports = ports;
    const { width = 1280, height = 720 } = ports.picture() ?? {};
    Object.assign(this.canvas, { width, height });
    // Without any input the mix gives no samples, and the recorder would wait for them.
    const silence = new ConstantSourceNode(this.audio, { offset: 0 });
    silence.connect(this.mix);
    silence.start();
    void this.run();
    this.stream = new MediaStream([
      ...this.canvas.captureStream().getTracks(),
      ...this.mix.stream.getTracks(),
    ]);
    this.current = this.beginFile();
  }

  /** Resolves once every file has been passed to `save`. */
  async stop(): Promise<void> {
    this.isStopped = true;
    if (this.current.state !== "inactive") {
      this.current.stop();
    }
    await Promise.all(this.files);
    this.worker.close();
    await this.audio.close();
  }

  private async run(): Promise<void> {
    for (let due = performance.now(); !this.isStopped; ) {
      this.copy(this.ports.picture());
      this.mixIn(this.ports.audioStreams());
      // A slow computer skips frames, and does not catch up on them.
      due = Math.max(due + FRAME_MS, performance.now());
      await this.worker.sleep(due - performance.now());
    }
  }

  private beginFile(): MediaRecorder {
    const options = {
      mimeType: recordingType() ?? "",
      videoBitsPerSecond: BITS_PER_SECOND,
      videoKeyFrameIntervalDuration: KEY_FRAME_MS,
    };
    const recorder = new MediaRecorder(this.stream, options);
    const parts: Blob[] = [];
    let bytes = 0;
    recorder.ondataavailable = ({ data }) => {
      parts.push(data);
      bytes += data.size;
      if (recorder.state === "recording" && bytes > MAX_FILE_BYTES) {
        this.current = this.beginFile();
        recorder.stop();
      }
    };
    const stopped = new Promise((resolve) => recorder.addEventListener("stop", resolve));
    this.files.push(
      stopped.then(async () => {
        if (recorder === this.current && !this.isStopped) {
          this.ports.failed();
        }
        const file = new Blob(parts.splice(0), { type: options.mimeType });
        if (file.size > 0) {
          const seekable = await this.worker.remux(file);
          this.ports.save(seekable ?? file, seekable !== undefined);
        }
      }),
    );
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
