import type { ServerRefusal } from "../protocol/disconnect-reason.ts";
import type { SignalingRoute } from "../protocol/model.ts";

/** How a backend finds the room. */
export type Destination = { room: string } | { code: string };

export interface WireListener {
  opened(): void;
  received(frame: Uint8Array): void;
  closed(refusal?: ServerRefusal): void;
}

/** Carries frames to the host, or drops them. */
export interface Wire {
  send(frame: Uint8Array): void;
  close(): void;
}

export type Dial = (
  route: SignalingRoute,
  destination: Destination,
  listener: WireListener,
) => Wire;
