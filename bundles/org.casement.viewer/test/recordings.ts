import { readFileSync } from "node:fs";

/** Reads a file of the conversation that was recorded with the first release. */
export const recorded = (name) =>
  readFileSync(new URL(`../../../releng/fixtures/version-1/conversation/${name}`, import.meta.url));

/** The JSON text of each message that the "host" or the "guest" sent. */
export const recordedMessages = (sender) =>
  String(recorded(`${sender}.jsonl`))
    .trim()
    .split("\n");

/**
 * Installs a peer connection that accepts every call and does nothing, since Node has no WebRTC.
 */
export function withoutWebRtc() {
  const inert = new Proxy(function Inert() {}, {
    get: (_, key) => (key === "then" ? undefined : inert),
    set: () => true,
    apply: () => inert,
    construct: () => inert,
  });
  globalThis.RTCPeerConnection = inert;
}
