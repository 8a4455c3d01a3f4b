// The format of a stream's frames and probes. See "Streams" in docs/protocol.md.
import { view } from "../protocol/bytes.ts";

export const DATA = 0;
export const END = 1;
export const ACK = 3;
export const HEADER_BYTES = 9;

export const PING = 1;
export const PONG = 2;
export const PROBE_BYTES = 9;

export const MAX_IN_FLIGHT_BYTES = 4 << 20;
/** A smaller frame counts as this much, so that its overhead is limited too. */
export const MIN_FRAME_BYTES = 1024;

/** One of the routes that carry a stream's frames, reliably and in order. */
export interface Path {
  send(frame: Uint8Array<ArrayBuffer>): void;
  /** Sends a few bytes that may be lost. It does nothing in the tunnel. */
  probe(probe: Uint8Array<ArrayBuffer>): void;
}

export function writeFrame(
  kind: number,
  position: number,
  bytes: ArrayLike<number> = [],
): Uint8Array<ArrayBuffer> {
  const frame = new Uint8Array(HEADER_BYTES + bytes.length);
  frame[0] = kind;
  view(frame).setUint32(1, Math.floor(position / 2 ** 32));
  view(frame).setUint32(5, position % 2 ** 32);
  frame.set(bytes, HEADER_BYTES);
  return frame;
}

export function positionOf(frame: Uint8Array): number {
  return view(frame).getUint32(1) * 2 ** 32 + view(frame).getUint32(5);
}
