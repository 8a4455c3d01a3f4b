import type { Send } from "../protocol/guest-messages.ts";
import type { Negotiation } from "../protocol/model.ts";
import type { StartStream } from "../protocol/offer-messages.ts";
import { FrameSender } from "./frame-sender.ts";
import { ACK, type Path } from "./frames.ts";
import { MAX_PATHS, StreamEnd } from "./stream-end.ts";
import { startTimer } from "./timer.ts";

/** Without a tunnel to fall back to, the first connection gets twelve seconds and not five. */
const MAX_CONNECT_TICKS = 48;

/**
 * The sender's end of a stream. It tries a direct connection and then the tunnel, and opens more
 * connections to a far recipient.
 */
export class SendingEnd extends StreamEnd {
  readonly request: StartStream;
  private frames: FrameSender;
  private ticks = 0;
  private isWidened = false;
  private wake: () => void = () => undefined;

  constructor(request: StartStream, send: Send) {
    super(request.stream, send);
    this.request = request;
    this.setup = request;
    const first = request.ice && this.connect(0, true);
    this.frames = first ? new FrameSender(first, false, performance.now()) : this.throughTunnel();
  }

  /** Resolves once the bytes are on their way, or the stream has ended. One write at a time. */
  async write(bytes: Uint8Array): Promise<void> {
    for (let written = 0; written < bytes.length && !this.hasEnded; ) {
      const now = performance.now();
      const taken = this.frames.write(bytes.subarray(written), now);
      written += taken;
      if (taken === 0) {
        await this.news(this.frames.wakeAt(now) - now);
      }
    }
  }

  /** Marks the regular end. */
  async end(): Promise<void> {
    while (!this.hasEnded && !this.frames.end(performance.now())) {
      await this.news(Infinity);
    }
  }

  negotiate(number: number, data: Negotiation): void {
    this.paths.get(number)?.accept(data);
  }

  received(path: Path, frame: Uint8Array): void {
    if (frame.length === 1 && frame[0] === ACK) {
      this.frames.acknowledged(path, performance.now());
      this.wake();
    }
  }

  override tick(): void {
    super.tick();
    const { frames, paths } = this;
    const first = paths.get(0);
    if (!first) {
      return;
    }
    if (!frames.isUp(first)) {
      if (this.setup.tunnel ? first.isDead : ++this.ticks >= MAX_CONNECT_TICKS) {
        this.closePaths();
        this.frames = this.throughTunnel();
      }
    } else if ([...paths.values()].some((path) => frames.isUp(path) && path.isDead)) {
      this.finish("interrupted");
    } else if (!this.isWidened && frames.wantsMorePaths) {
      this.isWidened = true;
      for (let number = 1; number < MAX_PATHS; number++) {
        const path = this.connect(number, true);
        if (path) {
          frames.add(path, performance.now());
        }
      }
    }
  }

  override stop(code: string): void {
    super.stop(code);
    this.wake();
  }

  protected probed(_path: Path, probe: Uint8Array): void {
    this.frames.probed(probe, performance.now());
  }

  private throughTunnel(): FrameSender {
    if (!this.setup.tunnel) {
      this.finish("noRoute");
    }
    return new FrameSender(this.tunnel, true, performance.now());
  }

  /** Waits for an answer from the recipient, or for this long. */
  private news(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const cancel = Number.isFinite(ms) ? startTimer(resolve, Math.ceil(ms)) : undefined;
      this.wake = () => {
        cancel?.();
        resolve();
      };
    });
  }
}
