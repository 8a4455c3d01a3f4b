import { readFileSync } from "node:fs";

export const recorded = (name) =>
  readFileSync(new URL(`../../../releng/fixtures/version-1/conversation/${name}`, import.meta.url));

/** The JSON text of each message that the "host" or the "guest" sent. */
export const recordedMessages = (sender) =>
  String(recorded(`${sender}.jsonl`))
    .trim()
    .split("\n");

/** Node has no WebRTC, so a peer connection takes every call and does nothing. */
export function withoutWebRtc() {
  const inert = new Proxy(function Inert() {}, {
    get: (_, key) => (key === "then" ? undefined : inert),
    set: () => true,
    apply: () => inert,
    construct: () => inert,
  });
  globalThis.RTCPeerConnection = inert;
}
