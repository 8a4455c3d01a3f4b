// The interface between the viewer and a signaling backend's browser half, which is an ES module
// with `export const dial: Dial`. Later versions only add to it.

/** Where a guest reaches the host. */
export interface Route {
  /** The address that serves the viewer. */
  page: string;
  /** The `via` of the link or of the host's move, which starts with the module's scheme. */
  via: string;
}

/** The room's id, or its six-digit short code. */
export type Destination = { room: string } | { code: string };

/** Why the service will not carry this connection. The viewer has a notice for each. */
export type Refusal = "noRoom" | "full" | "tooMany" | "expired" | "refused" | "quota";

export interface WireListener {
  /** Frames can be sent from now on. */
  opened(): void;
  received(frame: Uint8Array): void;
  /** The connection has failed or ended. The viewer dials again if it wants another. */
  closed(refusal?: Refusal): void;
}

/** One signaling connection. It may drop, repeat and reorder frames. */
export interface Wire {
  /** Sends at most 60 KiB to the host. It must not change the array. */
  send(frame: Uint8Array): void;
  /** Sends what is queued, and frees the connection. It is also called after `closed`. */
  close(): void;
  /** How much longer the host's answer may take at present, because of a rate limit. */
  readonly pacingMs?: number;
}

/** Starts to connect, and returns at once. Several connections may be open at a time. */
export type Dial = (route: Route, destination: Destination, listener: WireListener) => Wire;
