import { download } from "./download.ts";

const FRAME_MS = 1000 / 30;
const BITS_PER_SECOND = 8_000_000;
const FILE_BYTES = 500e6;

/** Safari before 18.4 has only MP4. */
export function recordingType(): string | undefined {
  return ["video/webm;codecs=vp8,opus", "video/webm", "video/mp4"].find((type) =>
    globalThis.MediaRecorder?.isTypeSupported(type),
  );
}

/** Records a picture and the room's sound. A long recording is saved in parts, to bound the memory. */
export class Recorder {
  /** A file keeps one size, and a still picture must go on giving frames. */
  private readonly film = document.createElement("canvas");
  private readonly sound = new AudioContext();
  private readonly mix = this.sound.createMediaStreamDestination();
  private readonly heard = new Map<MediaStream, AudioNode>();
  private readonly timer: ReturnType<typeof setInterval>;
  private readonly stream: MediaStream;
  private current: MediaRecorder;

  constructor(picture: () => HTMLCanvasElement | undefined, sounds: () => MediaStream[]) {
    const { width = 1280, height = 720 } = picture() ?? {};
    Object.assign(this.film, { width, height });
    // Without any input the mix gives no samples, and the recorder would wait for them.
    const silence = new ConstantSourceNode(this.sound, { offset: 0 });
    silence.connect(this.mix);
    silence.start();
    const step = () => {
      this.copy(picture());
      this.listen(sounds());
    };
    step();
    this.timer = setInterval(step, FRAME_MS);
    this.stream = new MediaStream([
      ...this.film.captureStream().getTracks(),
      ...this.mix.stream.getTracks(),
    ]);
    this.current = this.beginFile();
  }

  stop(): void {
    clearInterval(this.timer);
    this.current.stop();
    void this.sound.close();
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
        parts.reduce((sum, { size }) => sum + size, 0) > FILE_BYTES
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
    const { width, height } = this.film;
    const pen = this.film.getContext("2d", { alpha: false });
    pen?.fillRect(0, 0, width, height);
    if (picture) {
      const scale = Math.min(width / picture.width, height / picture.height);
      const [across, down] = [picture.width * scale, picture.height * scale];
      pen?.drawImage(picture, (width - across) / 2, (height - down) / 2, across, down);
    }
  }

  private listen(streams: MediaStream[]): void {
    for (const stream of streams.filter((each) => !this.heard.has(each))) {
      const source = this.sound.createMediaStreamSource(stream);
      source.connect(this.mix);
      this.heard.set(stream, source);
    }
  }
}
