import { concatBytes } from "@noble/hashes/utils.js";
import { view } from "../protocol/bytes.ts";

const MAX_BATCH_BYTES = 62 * 1024;

/**
 * Removes as many frames from the queue as fit in one broker message, and writes each after its
 * length as a u16.
 */
export function pack(queue: Uint8Array[]): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  for (
    let frame = queue[0];
    frame && size + 2 + frame.length <= MAX_BATCH_BYTES;
    frame = queue[0]
  ) {
    parts.push(Uint8Array.of(frame.length >> 8, frame.length), frame);
    size += 2 + frame.length;
    queue.shift();
  }
  return concatBytes(...parts);
}

/** Splits a broker message into its frames. A truncated frame is dropped. */
export function unpack(batch: Uint8Array): Uint8Array[] {
  const frames: Uint8Array[] = [];
  for (let at = 0; at + 2 <= batch.length; ) {
    const end = at + 2 + view(batch).getUint16(at);
    if (end <= batch.length) {
      frames.push(batch.subarray(at + 2, end));
    }
    at = end;
  }
  return frames;
}
