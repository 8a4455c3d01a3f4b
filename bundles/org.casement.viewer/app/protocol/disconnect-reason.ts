/** Why the secure channel's handshake failed. */
export type ChannelFailure = "otherVersion" | "invalid" | "full" | "unreachable";

const REFUSALS = ["noRoom", "tooMany", "full", "expired", "refused", "quota"] as const;

/** Why a signaling service closed the connection, or that the page has no module to reach it. */
export type ServerRefusal = (typeof REFUSALS)[number] | "noModule";

/** Reads the refusal that a plug-in gave. One that this viewer does not know counts as none. */
export function readRefusal(refusal: unknown): ServerRefusal | undefined {
  return REFUSALS.find((known) => known === refusal);
}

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

/** Why the session ends when signaling closes before admission. */
export function reasonForClosing(
  refusal: ServerRefusal | undefined,
  hasMetHost: boolean,
): DisconnectReason {
  if (refusal === "expired" || refusal === "refused" || refusal === "quota") {
    return refusal;
  }
  return hasMetHost ? "lost" : (refusal ?? "unreachable");
}
