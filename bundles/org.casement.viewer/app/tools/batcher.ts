const BATCH_MS = 30;
const MAX_SIGNAL_LENGTH = 3800;

/** Gathers lines of text into signals, and sends those slowly enough for the host's rate limit. */
export class Batcher {
  private readonly send: (text: string) => void;
  private lines: string[] = [];
  private lastKind: string | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(send: (text: string) => void) {
    this.send = send;
  }

  /** Queues a line. It replaces the line just before it if both have the same `kind`. */
  add(line: string, kind?: string): void {
    if (kind && kind === this.lastKind) {
      this.lines.pop();
    }
    this.lastKind = kind;
    this.lines.push(line);
    if (this.timer === undefined) {
      this.flush();
    }
  }

  drop(): void {
    this.lines = [];
  }

  private flush(): void {
    let length = 0;
    const full = this.lines.findIndex((line) => {
      length += line.length + 1;
      return length > MAX_SIGNAL_LENGTH;
    });
    const batch = this.lines.splice(0, full < 0 ? Infinity : full);
    this.lastKind = undefined;
    this.timer = undefined;
    if (batch.length > 0) {
      this.send(batch.join("\n"));
      this.timer = setTimeout(() => this.flush(), BATCH_MS);
    }
  }
}
