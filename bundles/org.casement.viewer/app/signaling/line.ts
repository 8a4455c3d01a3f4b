import type { ServerRefusal } from "../protocol/disconnect-reason.ts";
import type { SignalingRoute } from "../protocol/model.ts";
import { Redial } from "./redial.ts";
import type { Destination, Dial, Wire } from "./wire.ts";

const MOVE_MS = 15_000;
const ANSWER_MS = 6000;
const ASKING_MS = 500;

// A new way that is found sooner than this is no outage.
const CLOSED_MS = 1000;
const UNANSWERED_MS = 3000;

export interface LineListener {
  opened(): void;
  /** Returns whether the frame was authentic and new. */
  received(frame: Uint8Array): boolean;
  /** A frame that asks the host to go on by the way that it is sent. */
  resumption(): Uint8Array;
  /** For how long an answer has been overdue. */
  unanswered(now: number): number;
  /** The host has answered on a new wire. */
  moved(way: SignalingRoute): void;
  closed(refusal?: ServerRefusal): void;
}

/**
 * The way to the host, which it dials again when in doubt. It changes to another only once the host
 * has answered there.
 */
export class Line {
  private readonly dial: Dial;
  private readonly listener: LineListener;
  private readonly redial = new Redial();
  /** Where to dial again, in turn. */
  private ways: SignalingRoute[];
  private fallbacks: SignalingRoute[] = [];
  /** Known from admission on, after which losing the way is no end. */
  private room: string | undefined;
  private current: Wire | undefined;
  private next: { wire: Wire; giveUpAt: number; askAt: number } | undefined;
  private now: number;
  private closedAt = 0;

  constructor(
    dial: Dial,
    way: SignalingRoute,
    destination: Destination,
    listener: LineListener,
    now: number,
  ) {
    this.dial = dial;
    this.listener = listener;
    this.now = now;
    this.ways = [way];
    this.current = this.open(way, destination);
  }

  /** For how long signaling has been out as of the last tick, or 0. */
  get downFor(): number {
    const closedFor = this.current ? 0 : this.now - this.closedAt;
    return Math.max(0, closedFor - CLOSED_MS, this.listener.unanswered(this.now) - UNANSWERED_MS);
  }

  persist(room: string, fallbacks: SignalingRoute[] = []): void {
    this.room = room;
    this.fallbacks = fallbacks;
    this.ways = withFallbacks(this.ways, fallbacks);
  }

  send(frame: Uint8Array): void {
    this.current?.send(frame);
  }

  moveTo(way: SignalingRoute, room: string, now: number, fallbacks: SignalingRoute[] = []): void {
    this.fallbacks = fallbacks;
    this.ways = withFallbacks([...this.ways.slice(0, 1), way], fallbacks);
    this.attempt(way, room, now + MOVE_MS);
  }

  /** The network has changed, so a try that is under way is of no use. */
  hurry(): void {
    this.redial.hurry();
    if (this.room && this.next) {
      this.lose(this.next.wire);
    }
  }

  tick(now: number, offline = false): void {
    this.now = now;
    if (this.next && now >= this.next.giveUpAt) {
      this.lose(this.next.wire);
    }
    const inDoubt = !this.current || this.listener.unanswered(now) >= this.redial.patience;
    if (this.next && now >= this.next.askAt) {
      this.next.askAt = now + ASKING_MS;
      this.next.wire.send(this.listener.resumption());
    } else if (!this.next && this.room && inDoubt && this.redial.isDue(now)) {
      this.ways.push(...this.ways.splice(0, 1));
      const [way] = this.ways;
      if (way) {
        this.attempt(way, this.room, this.redial.begin(now, offline));
      }
    }
  }

  close(): void {
    const wires = [this.current, this.next?.wire];
    this.current = this.next = this.room = undefined;
    for (const wire of wires) {
      wire?.close();
    }
  }

  private attempt(way: SignalingRoute, room: string, giveUpAt: number): void {
    const abandoned = this.next;
    this.next = { wire: this.open(way, { room }), giveUpAt, askAt: 0 };
    abandoned?.wire.close();
  }

  private open(way: SignalingRoute, destination: Destination): Wire {
    const dialledAt = this.now;
    const wire: Wire = this.dial(way, destination, {
      opened: () => {
        if (wire === this.next?.wire) {
          this.next.giveUpAt = Math.max(this.next.giveUpAt, this.now + ANSWER_MS);
          wire.send(this.listener.resumption());
        } else if (wire === this.current && !this.room) {
          this.redial.opened(this.now - dialledAt);
          this.listener.opened();
        }
      },
      received: (frame) => {
        const wasCurrent = wire === this.current;
        if ((wasCurrent || wire === this.next?.wire) && this.listener.received(frame)) {
          this.redial.answered(wasCurrent);
          this.arrive(wire, way);
        }
      },
      closed: (refusal) => this.lose(wire, refusal),
    });
    return wire;
  }

  /** The frame that proved the new way may itself have ended the visit, or begun another move. */
  private arrive(wire: Wire, way: SignalingRoute): void {
    if (wire === this.next?.wire) {
      const old = this.current;
      [this.current, this.next, this.ways] = [
        wire,
        undefined,
        withFallbacks([way], this.fallbacks),
      ];
      old?.close();
      this.listener.moved(way);
    }
  }

  /** The host hangs up the old way as soon as it hears on the new one, so that alone is no end. */
  private lose(wire: Wire, refusal?: ServerRefusal): void {
    if (wire === this.current) {
      this.current = undefined;
      this.closedAt = this.now;
    } else if (wire === this.next?.wire) {
      this.next = undefined;
      wire.close();
    } else {
      return;
    }
    if (!this.current && !this.next && !this.room) {
      this.listener.closed(refusal);
    }
  }
}

function withFallbacks(ways: SignalingRoute[], fallbacks: SignalingRoute[]): SignalingRoute[] {
  return [
    ...ways,
    ...fallbacks.filter(
      ({ page, via }) => !ways.some((way) => way.page === page && way.via === via),
    ),
  ];
}
