/** Why the secure channel's handshake failed. */
export type ChannelFailure = "otherVersion" | "invalid" | "full" | "unreachable";

/** Why a signaling server closed the connection, if its close code says so. */
export type ServerRefusal = "noRoom" | "tooMany" | "full";

const HOST_REASONS = ["denied", "locked", "full", "renewed", "removed", "lost", "ended"] as const;

/** Why a guest's session ended. Each reason has a notice of the same name in `languages/`. */
export type DisconnectReason =
  ChannelFailure | ServerRefusal | (typeof HOST_REASONS)[number] | "noRoute" | "left";

/** Reads the reason in a `closed` message. One that this viewer does not know counts as "ended". */
export function readDisconnectReason(reason: string): DisconnectReason {
  return reason === "failed"
    ? "noRoute"
    : (HOST_REASONS.find((known) => known === reason) ?? "ended");
}
