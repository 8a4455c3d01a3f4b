// The kinds of packet in a tunnel. See "Tunnel" in docs/protocol.md.
import type { GuestMessage } from "./guest-messages.ts";

export const PART = 0;
export const LAST_PART = 1;
export const PROBE = 2;
export const CREDIT = 3;
export const SOUND = 4;

/** Whether the message is a packet of one of these kinds. */
export function isPacketOf(message: GuestMessage, ...kinds: number[]): boolean {
  return message.type === "packet" && kinds.includes(message.payload[0] as number);
}
