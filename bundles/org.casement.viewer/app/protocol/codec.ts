// Converts between room messages and the bytes of the secure channel. See docs/protocol.md.
import { concatBytes } from "@noble/hashes/utils.js";
import { utf8, view } from "./bytes.ts";
import type { GuestMessage } from "./guest-messages.ts";
import type { HostMessage } from "./host-messages.ts";

/** The first byte of a packet. No JSON text starts with it. */
const PACKET_MARKER = 0;
const PACKET_HEADER_BYTES = 5;

/** Returns a packet as bytes, and any other message as JSON text for `encodeBatch`. */
export function encode(message: GuestMessage): string | Uint8Array {
  if (message.type !== "packet") {
    return JSON.stringify(message);
  }
  const packet = concatBytes(Uint8Array.of(PACKET_MARKER, 0, 0, 0, 0), message.payload);
  view(packet).setUint32(1, message.line);
  return packet;
}

/** Joins encoded messages into one JSON array. */
export function encodeBatch(messages: string[]): Uint8Array {
  return utf8(`[${messages.join(",")}]`);
}

/**
 * Reads a packet, a JSON message or an array of JSON messages, and skips whatever is malformed.
 *
 * The host may be of another release, so this checks only that each message has a `type`. Fields
 * are not validated, and a type that is not in the union is returned too. Handlers must ignore it.
 */
export function decode(bytes: Uint8Array): HostMessage[] {
  if (bytes[0] === PACKET_MARKER && bytes.length > PACKET_HEADER_BYTES) {
    const payload = bytes.subarray(PACKET_HEADER_BYTES);
    return [{ type: "packet", line: view(bytes).getUint32(1), payload }];
  }
  try {
    return [JSON.parse(new TextDecoder().decode(bytes))]
      .flat()
      .filter((each) => typeof each?.type === "string");
  } catch {
    return [];
  }
}
