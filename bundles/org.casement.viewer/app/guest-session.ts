import { describeDevice } from "./device.ts";
import { hasWebRtc } from "./media/webrtc-support.ts";
import { decode } from "./protocol/codec.ts";
import {
  type DisconnectReason,
  readDisconnectReason,
  reasonForClosing,
} from "./protocol/disconnect-reason.ts";
import type { GuestMessage } from "./protocol/guest-messages.ts";
import type { HostMessage, Move } from "./protocol/host-messages.ts";
import type { Invitation } from "./protocol/link.ts";
import type { BandwidthProfile, SignalingRoute } from "./protocol/model.ts";
import { SendQueue } from "./protocol/send-queue.ts";
import { isPacketOf, PROBE } from "./protocol/tunnel-packets.ts";
import { Room } from "./room/room.ts";
import { Channel } from "./secure/channel.ts";
import { dial, modules } from "./signaling/dial.ts";
import { SignalingClient } from "./signaling/signaling-client.ts";
import { guestKey } from "./storage/local-storage.ts";
import type { Ticket } from "./ticket.ts";

const TICK_MS = 250;
/** The host sends a heartbeat after five seconds of silence. */
const HEARTBEAT_OVERDUE_MS = 6500;
/** How long an outage may last before admission. With admission, the host sets the limit. */
const WAITING_HOLD_MS = 45_000;
/** A longer gap between ticks means that the page was suspended, and could receive nothing. */
const MAX_TICK_GAP_MS = 2000;
/** How long a move waits for the page's server, which may be out of reach. */
const PRELOAD_MS = 8000;

/** The guest's choices, which go to the host in the join request. */
export interface JoinOptions extends Partial<BandwidthProfile> {
  name: string;
  manual: boolean;
  exposed?: boolean;
}

/** Receives the stages of a session. */
export interface SessionListener {
  /** The host has yet to decide. Both screens show these six digits. */
  waiting(digits: string): void;
  admitted(room: Room, hasSecurePage: boolean, ticket: Ticket): void;
  /** The host trusts this device, which can use this link from now on. */
  remembered(link: string): void;
  /** Signaling has moved to a route other than the one the page was opened with. */
  moved(route: SignalingRoute): void;
  ended(reason: DisconnectReason): void;
}

/**
 * A guest's session in a room, from the handshake to the disconnect. It joins the signaling client
 * to the secure channel, and creates the Room when the host admits the guest.
 */
export class GuestSession {
  private readonly sendQueue = new SendQueue();
  private readonly listener: SessionListener;
  private readonly signaling: SignalingClient;
  private readonly channel: Channel;
  private readonly ticker: ReturnType<typeof setInterval>;
  private room: Room | undefined;
  private pendingMoves = Promise.resolve();
  private digits = "";
  private hasEnded = false;
  private readonly name: string;
  private holdMs = WAITING_HOLD_MS;
  /** How long the page has been running with nothing from the host and no media. */
  private disconnectedMs = 0;
  private tickedAt = performance.now();

  constructor(
    invitation: Invitation,
    route: SignalingRoute,
    options: JoinOptions,
    listener: SessionListener,
  ) {
    this.listener = listener;
    this.name = options.name;
    this.channel = new Channel(
      invitation,
      guestKey(),
      {
        transmit: (frame) => this.signaling.send(frame),
        established: (digits) => {
          this.digits = digits;
          const device = describeDevice(navigator.userAgent);
          this.send({
            type: "join",
            ...options,
            device,
            noWebRtc: !hasWebRtc(),
            tunnelSound: true,
            offers: true,
          });
        },
        received: (message) => {
          for (const each of decode(message)) {
            if (!this.hasEnded) {
              this.handle(each);
            }
          }
        },
        failed: (reason) => this.end(reason),
        // A refusal is not authenticated, so it is ignored while media still flows.
        disowned: () => this.isMediaFlowing || this.end("lost"),
      },
      performance.now(),
    );
    const destination =
      invitation.kind === "link" ? { room: invitation.room } : { code: invitation.code };
    this.signaling = new SignalingClient(
      dial,
      route,
      destination,
      {
        opened: () => this.channel.greet(performance.now()),
        received: (frame) => {
          const authentic = this.channel.receive(frame, performance.now());
          this.flush();
          return authentic;
        },
        resumeFrame: () => this.channel.resumeFrame(),
        unansweredFor: (now) => this.channel.liveness?.unansweredFor(now) ?? 0,
        moved: (to) => {
          this.channel.liveness?.resend(performance.now());
          if (to !== route) {
            listener.moved(to);
          }
        },
        closed: (refusal) => this.end(reasonForClosing(refusal, this.digits !== "")),
      },
      performance.now(),
    );
    this.ticker = setInterval(() => this.tick(performance.now()), TICK_MS);
  }

  /** Tests the connection at once. It may have died while the device was offline or asleep. */
  checkConnection(): void {
    this.channel.liveness?.ping(performance.now());
    this.signaling.retryNow();
  }

  /**
   * Leaves the room. With `mayReturn`, the host keeps the guest's place long enough for a reload.
   */
  leave(mayReturn = false): void {
    if (this.digits) {
      this.send({ type: "leave", mayReturn });
      this.flush();
    }
    this.end("left");
  }

  private get isMediaFlowing(): boolean {
    return this.room?.endpoints.some(({ isFlowing }) => isFlowing) ?? false;
  }

  private tick(now: number): void {
    const gap = now - this.tickedAt;
    this.tickedAt = now;
    const { liveness } = this.channel;
    const silentFor = liveness?.silentFor(now) ?? 0;
    this.disconnectedMs = this.isMediaFlowing
      ? 0
      : Math.min(silentFor, this.disconnectedMs + Math.min(gap, MAX_TICK_GAP_MS));
    if (silentFor >= HEARTBEAT_OVERDUE_MS || this.room?.endpoints.some(({ isQuiet }) => isQuiet)) {
      liveness?.ping(now);
    }
    this.channel.tick(now);
    this.signaling.tick(now, !navigator.onLine);
    if (this.disconnectedMs >= this.holdMs && this.signaling.downFor > 0) {
      this.end("lost");
    } else if (!this.hasEnded) {
      this.room?.tick(this.signaling.downFor > 0);
    }
  }

  private handle(message: HostMessage): void {
    switch (message.type) {
      case "waiting":
        this.listener.waiting(this.digits);
        break;
      case "admitted":
        this.room = new Room(message.participant, (each) => this.send(each));
        this.holdMs = message.holdSeconds * 1000;
        this.signaling.enableReconnect(message.room, message.fallbacks);
        this.listener.admitted(this.room, message.https, {
          room: message.room,
          ticket: message.ticket,
          name: this.name,
        });
        break;
      case "remembered":
        this.listener.remembered(message.link);
        break;
      case "move":
        this.move(message);
        break;
      case "closed":
        this.end(readDisconnectReason(message.reason));
        break;
      default:
        this.room?.receive(message);
    }
  }

  private send(message: GuestMessage): void {
    // During an outage, reports, signals and probes would pile up and be stale on arrival, so they
    // are dropped.
    const goesStale =
      message.type === "report" || message.type === "signal" || isPacketOf(message, PROBE);
    if (!goesStale || this.signaling.downFor === 0) {
      this.sendQueue.add(message);
    }
    queueMicrotask(() => this.flush());
  }

  private flush(): void {
    if (!this.hasEnded) {
      this.sendQueue.flush(this.channel, performance.now());
    }
  }

  /**
   * Moves signaling to another route. The plug-ins' modules are loaded first, because the page's
   * server may stop once this guest has left it, and a later move may need one.
   */
  private move({ page, via, staticPage, room, fallbacks }: Move): void {
    const loaded = this.pendingMoves.then(() =>
      Promise.race([modules.preload(), new Promise((resolve) => setTimeout(resolve, PRELOAD_MS))]),
    );
    this.pendingMoves = loaded.then(() => {
      if (!this.hasEnded) {
        this.signaling.moveTo({ page, via, staticPage }, room, performance.now(), fallbacks);
      }
    });
  }

  private end(reason: DisconnectReason): void {
    if (!this.hasEnded) {
      this.hasEnded = true;
      clearInterval(this.ticker);
      this.room?.close(reason);
      this.signaling.close();
      this.listener.ended(reason);
    }
  }
}
