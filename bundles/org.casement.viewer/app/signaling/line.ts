import type { Destination, Dial, Way, Wire } from "./wire.ts";

const MOVE_MS = 15_000;

export interface LineListener {
  opened(): void;
  /** Returns whether the frame was authentic and new. */
  received(frame: Uint8Array): boolean;
  /** A frame that asks the host to go on by the way that it is sent. */
  resumption(): Uint8Array;
  moved(way: Way): void;
  closed(noSuchRoom: boolean): void;
}

/** The way to the host. It changes to another only once the host has answered there. */
export class Line {
  private readonly dial: Dial;
  private readonly listener: LineListener;
  private current: Wire | undefined;
  private next: { wire: Wire; giveUpAt: number } | undefined;

  constructor(dial: Dial, way: Way, destination: Destination, listener: LineListener) {
    this.dial = dial;
    this.listener = listener;
    this.current = this.open(way, destination);
  }

  send(frame: Uint8Array): void {
    this.current?.send(frame);
  }

  moveTo(way: Way, room: string, now: number): void {
    const abandoned = this.next;
    this.next = { wire: this.open(way, { room }), giveUpAt: now + MOVE_MS };
    abandoned?.wire.close();
  }

  tick(now: number): void {
    if (this.next && now >= this.next.giveUpAt) {
      this.lose(this.next.wire, false);
    }
    this.next?.wire.send(this.listener.resumption());
  }

  close(): void {
    const wires = [this.current, this.next?.wire];
    this.current = this.next = undefined;
    for (const wire of wires) {
      wire?.close();
    }
  }

  private open(way: Way, destination: Destination): Wire {
    const wire: Wire = this.dial(way, destination, {
      opened: () => {
        if (wire === this.next?.wire) {
          wire.send(this.listener.resumption());
        } else if (wire === this.current) {
          this.listener.opened();
        }
      },
      received: (frame) => {
        if (wire === this.current) {
          this.listener.received(frame);
        } else if (wire === this.next?.wire && this.listener.received(frame)) {
          this.arrive(wire, way);
        }
      },
      closed: (noSuchRoom) => this.lose(wire, noSuchRoom),
    });
    return wire;
  }

  /** The frame that proved the new way may itself have ended the visit, or begun another move. */
  private arrive(wire: Wire, way: Way): void {
    if (wire === this.next?.wire) {
      const old = this.current;
      [this.current, this.next] = [wire, undefined];
      old?.close();
      this.listener.moved(way);
    }
  }

  /** The host hangs up the old way as soon as it hears on the new one, so that alone is no end. */
  private lose(wire: Wire, noSuchRoom: boolean): void {
    if (wire === this.current) {
      this.current = undefined;
    } else if (wire === this.next?.wire) {
      this.next = undefined;
      wire.close();
    } else {
      return;
    }
    if (!this.current && !this.next) {
      this.listener.closed(noSuchRoom);
    }
  }
}
