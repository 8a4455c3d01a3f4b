/** Where guests signal: at the page's own server, unless `via` names another place. */
export interface Way {
  page: string;
  via: string;
}

/** How a backend finds the room. */
export type Destination = { room: string } | { code: string };

/** Why a server has hung up, where it says so. */
export type Refusal = "noRoom" | "tooMany" | "full";

export interface WireListener {
  opened(): void;
  received(frame: Uint8Array): void;
  closed(refusal?: Refusal): void;
}

/** Carries frames to the host, or drops them. */
export interface Wire {
  send(frame: Uint8Array): void;
  close(): void;
}

export type Dial = (way: Way, destination: Destination, listener: WireListener) => Wire;
