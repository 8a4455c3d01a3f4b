import type { Send } from "../protocol/guest-messages.ts";
import type { Negotiation } from "../protocol/model.ts";
import { FrameReceiver } from "./frame-receiver.ts";
import { type Path, PING, PONG, PROBE_BYTES } from "./frames.ts";
import { MAX_PATHS, StreamEnd } from "./stream-end.ts";

/** The recipient's end of a stream. It takes frames on whichever paths the sender opens. */
export class ReceivingEnd extends StreamEnd {
  private readonly frames: FrameReceiver;

  constructor(id: string, send: Send, deliver: (bytes: Uint8Array) => void) {
    super(id, send);
    this.frames = new FrameReceiver((bytes) => this.hasEnded || deliver(bytes));
  }

  negotiate(number: number, data: Negotiation): void {
    if (this.setup.ice && Number.isInteger(number) && number >= 0 && number < MAX_PATHS) {
      (this.paths.get(number) ?? this.connect(number, false))?.accept(data);
    }
  }

  received(path: Path, frame: Uint8Array): void {
    if (path === this.tunnel) {
      this.closePaths();
    }
    if (!this.frames.receive(path, frame)) {
      this.finish("malformed");
    } else if (this.frames.isComplete) {
      this.finish("");
    }
  }

  /** The sender watches the paths too, but its word may not get through in an outage. */
  override tick(): void {
    super.tick();
    const first = this.paths.get(0);
    if (first?.wasHeard && first.isDead) {
      this.finish("interrupted");
    }
  }

  protected probed(path: Path, probe: Uint8Array<ArrayBuffer>): void {
    if (probe.length === PROBE_BYTES && probe[0] === PING) {
      probe[0] = PONG;
      path.probe(probe);
    }
  }
}
