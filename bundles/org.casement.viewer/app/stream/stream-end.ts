import type { Send } from "../protocol/guest-messages.ts";
import type { ConnectionSetup, Negotiation } from "../protocol/model.ts";
import { DirectPath } from "./direct-path.ts";
import type { Path } from "./frames.ts";

export const MAX_PATHS = 8;

/** What both ends of a stream have in common. */
export abstract class StreamEnd {
  /** Has neither route until the stream's turn has come. */
  setup: ConnectionSetup = { line: 0 };
  /** Resolves to an empty text if all has arrived, and else to a code of docs/protocol.md. */
  readonly ended: Promise<string>;
  hasEnded = false;
  readonly tunnel: Path = {
    send: (payload) => this.send({ type: "packet", line: this.setup.line, payload }),
    probe: () => undefined,
  };
  protected readonly paths = new Map<number, DirectPath>();
  private readonly id: string;
  private readonly send: Send;
  private resolve: (code: string) => void = () => undefined;

  constructor(id: string, send: Send) {
    this.id = id;
    this.send = send;
    this.ended = new Promise((resolve) => {
      this.resolve = resolve;
    });
  }

  abstract received(path: Path, frame: Uint8Array): void;

  /** Takes the other end's offer, answer or ICE candidate. */
  abstract negotiate(path: number, data: Negotiation): void;

  /** Call it four times a second. */
  tick(): void {
    for (const path of this.paths.values()) {
      path.tick();
    }
  }

  /** Ends the stream from this end. */
  finish(code: string): void {
    if (!this.hasEnded) {
      this.stop(code);
      this.send({ type: "closeStream", stream: this.id, code });
    }
  }

  stop(code: string): void {
    this.hasEnded = true;
    this.closePaths();
    this.resolve(code);
  }

  protected abstract probed(path: Path, probe: Uint8Array<ArrayBuffer>): void;

  protected closePaths(): void {
    for (const path of this.paths.values()) {
      path.close();
    }
    this.paths.clear();
  }

  protected connect(number: number, sends: boolean): DirectPath | undefined {
    try {
      const path = new DirectPath(this.setup, sends, {
        negotiate: (data) =>
          this.send({ type: "negotiateStream", stream: this.id, path: number, data }),
        received: (from, frame) => this.received(from, frame),
        probed: (from, probe) => this.probed(from, probe),
      });
      this.paths.set(number, path);
      return path;
    } catch {
      // Browsers limit the number of peer connections in a page.
      return undefined;
    }
  }
}
