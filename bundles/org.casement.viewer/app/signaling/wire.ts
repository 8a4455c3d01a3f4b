import type { ServerRefusal } from "../protocol/disconnect-reason.ts";
import type { SignalingRoute } from "../protocol/model.ts";

/** How a backend finds the room. */
export type Destination = { room: string } | { code: string };

export interface WireListener {
  opened(): void;
  received(frame: Uint8Array): void;
  closed(refusal?: ServerRefusal): void;
}

/** One signaling connection. It carries frames to the host, and may drop them. */
export interface Wire {
  send(frame: Uint8Array): void;
  close(): void;
  /** How much longer the host's answer may take at present, because of a rate limit. */
  readonly pacingMs?: number;
}

/** Opens a signaling connection. */
export type Dial = (
  route: SignalingRoute,
  destination: Destination,
  listener: WireListener,
) => Wire;
