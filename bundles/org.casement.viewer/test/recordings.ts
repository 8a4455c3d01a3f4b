import { readFileSync } from "node:fs";

/** Reads a file of the conversation that was recorded with the first release. */
export const recorded = (name) =>
  readFileSync(new URL(`../../../releng/fixtures/version-1/conversation/${name}`, import.meta.url));

/** A picture that was recorded with every record of a history in it. */
export const recordedHistory = () =>
  readFileSync(new URL("../../../releng/fixtures/history/picture.bin", import.meta.url));

/** Node decodes no JPEG, so rough pixels are all one colour here. */
export const capabilities = {
  cacheBytes: 96 << 20,
  decodeJpeg: async (_, width, height) => new Uint32Array(width * height).fill(0xffff00ff),
};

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
