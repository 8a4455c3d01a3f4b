import type { ServerRefusal } from "../protocol/disconnect-reason.ts";
import type { SignalingRoute } from "../protocol/model.ts";
import { ReconnectPolicy } from "./reconnect-policy.ts";
import type { Destination, Dial, Wire } from "./wire.ts";

const MOVE_TIMEOUT_MS = 15_000;
const RESUME_TIMEOUT_MS = 6000;
const RESUME_INTERVAL_MS = 500;

// A reconnect that succeeds within these times is not reported as an outage.
const CLOSED_GRACE_MS = 1000;
const UNANSWERED_GRACE_MS = 3000;

export interface SignalingListener {
  opened(): void;
  /** Handles a frame, and returns whether it was authentic and new. */
  received(frame: Uint8Array): boolean;
  /** Returns a frame that asks the host to continue on the connection that it arrives on. */
  resumeFrame(): Uint8Array;
  /** How long the host has left a message unanswered. */
  unansweredFor(now: number): number;
  /** The host has answered on a new connection, which has replaced the old one. */
  moved(route: SignalingRoute): void;
  /** The connection was lost before admission, so there will be no reconnect. */
  closed(refusal?: ServerRefusal): void;
}

/**
 * Keeps a signaling connection to the host. It opens a new one when the current one closes, goes
 * unanswered or is moved by the host, and switches only once the host has answered on the new one.
 */
export class SignalingClient {
  private readonly dial: Dial;
  private readonly listener: SignalingListener;
  private readonly policy = new ReconnectPolicy();
  /** The routes to try in turn when reconnecting. */
  private routes: SignalingRoute[];
  private fallbacks: SignalingRoute[] = [];
  /** The room's id. It is set on admission, and the client reconnects only while it is set. */
  private room: string | undefined;
  private current: Wire | undefined;
  /** A new connection on which the host has not answered yet. */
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

  /** How long signaling has been down as of the last tick, or 0. */
  get downFor(): number {
    const closedFor = this.current ? 0 : this.now - this.closedAt;
    return Math.max(0, closedFor - CLOSED_GRACE_MS, this.overdueFor - UNANSWERED_GRACE_MS);
  }

  /** How long the host has not answered, apart from what the backend's rate limit explains. */
  private get overdueFor(): number {
    return this.listener.unansweredFor(this.now) - (this.current?.pacingMs ?? 0);
  }

  /** After admission, the client reconnects when signaling drops. */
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

  /**
   * Reconnects without delay if that is needed. The network has changed, so an attempt in flight is
   * abandoned.
   */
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
    const needsReconnect = !this.current || this.overdueFor >= this.policy.answerTimeout;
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
          const answerBy = this.now + RESUME_TIMEOUT_MS + (wire.pacingMs ?? 0);
          this.candidate.deadline = Math.max(this.candidate.deadline, answerBy);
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

  /**
   * Makes the candidate the current connection. It may no longer be the candidate, because the
   * frame that arrived on it may have ended the session or begun another move.
   */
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

  /**
   * Forgets a connection. Losing the current one does not end the session while there is a
   * candidate, because the host closes the old connection as soon as it receives on the new one.
   */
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
