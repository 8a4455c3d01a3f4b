import type { ServerRefusal } from "../protocol/disconnect-reason.ts";
import type { SignalingRoute } from "../protocol/model.ts";
import { ReconnectPolicy } from "./reconnect-policy.ts";
import type { Destination, Dial, Wire } from "./wire.ts";

const MOVE_TIMEOUT_MS = 15_000;
const RESUME_TIMEOUT_MS = 6000;
const RESUME_INTERVAL_MS = 500;

// A new way that is found sooner than this is no outage.
const CLOSED_GRACE_MS = 1000;
const UNANSWERED_GRACE_MS = 3000;

export interface SignalingListener {
  opened(): void;
  /** Returns whether the frame was authentic and new. */
  received(frame: Uint8Array): boolean;
  /** A frame that asks the host to go on by the way that it is sent. */
  resumeFrame(): Uint8Array;
  /** For how long an answer has been overdue. */
  unansweredFor(now: number): number;
  /** The host has answered on a new wire. */
  moved(route: SignalingRoute): void;
  closed(refusal?: ServerRefusal): void;
}

/**
 * The way to the host, which it dials again when in doubt. It changes to another only once the host
 * has answered there.
 */
export class SignalingClient {
  private readonly dial: Dial;
  private readonly listener: SignalingListener;
  private readonly policy = new ReconnectPolicy();
  /** Where to dial again, in turn. */
  private routes: SignalingRoute[];
  private fallbacks: SignalingRoute[] = [];
  /** Known from admission on, after which losing the way is no end. */
  private room: string | undefined;
  private current: Wire | undefined;
  private candidate: { wire: Wire; deadline: number; resumeAt: number } | undefined;
  private now: number;
  private closedAt = 0;

  constructor(
    dial: Dial,
    route: SignalingRoute,
    destination: Destination,
    listener: SignalingListener,
    now: number,
  ) {
    this.dial = dial;
    this.listener = listener;
    this.now = now;
    this.routes = [route];
    this.current = this.open(route, destination);
  }

  /** For how long signaling has been out as of the last tick, or 0. */
  get downFor(): number {
    const closedFor = this.current ? 0 : this.now - this.closedAt;
    return Math.max(
      0,
      closedFor - CLOSED_GRACE_MS,
      this.listener.unansweredFor(this.now) - UNANSWERED_GRACE_MS,
    );
  }

  enableReconnect(room: string, fallbacks: SignalingRoute[] = []): void {
    this.room = room;
    this.fallbacks = fallbacks;
    this.routes = withFallbacks(this.routes, fallbacks);
  }

  send(frame: Uint8Array): void {
    this.current?.send(frame);
  }

  moveTo(route: SignalingRoute, room: string, now: number, fallbacks: SignalingRoute[] = []): void {
    this.fallbacks = fallbacks;
    this.routes = withFallbacks([...this.routes.slice(0, 1), route], fallbacks);
    this.attempt(route, room, now + MOVE_TIMEOUT_MS);
  }

  /** The network has changed, so a try that is under way is of no use. */
  retryNow(): void {
    this.policy.retryNow();
    if (this.room && this.candidate) {
      this.drop(this.candidate.wire);
    }
  }

  tick(now: number, offline = false): void {
    this.now = now;
    if (this.candidate && now >= this.candidate.deadline) {
      this.drop(this.candidate.wire);
    }
    const needsReconnect =
      !this.current || this.listener.unansweredFor(now) >= this.policy.answerTimeout;
    if (this.candidate && now >= this.candidate.resumeAt) {
      this.candidate.resumeAt = now + RESUME_INTERVAL_MS;
      this.candidate.wire.send(this.listener.resumeFrame());
    } else if (!this.candidate && this.room && needsReconnect && this.policy.isDue(now)) {
      this.routes.push(...this.routes.splice(0, 1));
      const [route] = this.routes;
      if (route) {
        this.attempt(route, this.room, this.policy.begin(now, offline));
      }
    }
  }

  close(): void {
    const wires = [this.current, this.candidate?.wire];
    this.current = this.candidate = this.room = undefined;
    for (const wire of wires) {
      wire?.close();
    }
  }

  private attempt(route: SignalingRoute, room: string, deadline: number): void {
    const abandoned = this.candidate;
    this.candidate = { wire: this.open(route, { room }), deadline, resumeAt: 0 };
    abandoned?.wire.close();
  }

  private open(route: SignalingRoute, destination: Destination): Wire {
    const dialledAt = this.now;
    const wire: Wire = this.dial(route, destination, {
      opened: () => {
        if (wire === this.candidate?.wire) {
          this.candidate.deadline = Math.max(this.candidate.deadline, this.now + RESUME_TIMEOUT_MS);
          wire.send(this.listener.resumeFrame());
        } else if (wire === this.current && !this.room) {
          this.policy.opened(this.now - dialledAt);
          this.listener.opened();
        }
      },
      received: (frame) => {
        const wasCurrent = wire === this.current;
        if ((wasCurrent || wire === this.candidate?.wire) && this.listener.received(frame)) {
          this.policy.answered(wasCurrent);
          this.promote(wire, route);
        }
      },
      closed: (refusal) => this.drop(wire, refusal),
    });
    return wire;
  }

  /** The frame that proved the new way may itself have ended the visit, or begun another move. */
  private promote(wire: Wire, route: SignalingRoute): void {
    if (wire === this.candidate?.wire) {
      const old = this.current;
      [this.current, this.candidate, this.routes] = [
        wire,
        undefined,
        withFallbacks([route], this.fallbacks),
      ];
      old?.close();
      this.listener.moved(route);
    }
  }

  /** The host hangs up the old way as soon as it hears on the new one, so that alone is no end. */
  private drop(wire: Wire, refusal?: ServerRefusal): void {
    if (wire === this.current) {
      this.current = undefined;
      this.closedAt = this.now;
    } else if (wire === this.candidate?.wire) {
      this.candidate = undefined;
      wire.close();
    } else {
      return;
    }
    if (!this.current && !this.candidate && !this.room) {
      this.listener.closed(refusal);
    }
  }
}

function withFallbacks(routes: SignalingRoute[], fallbacks: SignalingRoute[]): SignalingRoute[] {
  return [
    ...routes,
    ...fallbacks.filter(
      ({ page, via }) => !routes.some((route) => route.page === page && route.via === via),
    ),
  ];
}
