export type WorkerRequest =
  { type: "wake"; afterMs: number } | { type: "remux"; id: number; file: Blob };
export type WorkerAnswer = { type: "woken" } | { type: "remuxed"; id: number; file?: Blob };

/**
 * A recording's worker. It is the clock, because a hidden tab's own timers fire once a second, and
 * it has the muxer. It is loaded as the recording starts, since its server may be gone by the end.
 */
export class RecordingWorker {
  private readonly worker = new Worker("recording.js");
  private readonly pending = new Map<number, (file: Blob | undefined) => void>();
  private woken: (() => void) | undefined;
  private hasFailed = false;
  private requests = 0;

  constructor() {
    this.worker.onmessage = ({ data }: MessageEvent<WorkerAnswer>) => {
      if (data.type === "woken") {
        this.woken?.();
      } else {
        this.pending.get(data.id)?.(data.file);
        this.pending.delete(data.id);
      }
    };
    this.worker.onerror = () => {
      this.hasFailed = true;
      this.woken?.();
      for (const resolve of this.pending.values()) {
        resolve(undefined);
      }
    };
  }

  /** Waits for this long. There may be only one wait at a time. */
  sleep(afterMs: number): Promise<void> {
    return new Promise((resolve) => {
      if (this.hasFailed) {
        setTimeout(resolve, afterMs);
      } else {
        this.woken = resolve;
        this.request({ type: "wake", afterMs });
      }
    });
  }

  /** Returns the file with a duration and an index, or nothing if that has failed. */
  remux(file: Blob): Promise<Blob | undefined> {
    return new Promise((resolve) => {
      if (this.hasFailed) {
        resolve(undefined);
      } else {
        const id = this.requests++;
        this.pending.set(id, resolve);
        this.request({ type: "remux", id, file });
      }
    });
  }

  close(): void {
    this.worker.terminate();
  }

  private request(message: WorkerRequest): void {
    this.worker.postMessage(message);
  }
}
