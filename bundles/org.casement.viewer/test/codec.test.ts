import assert from "node:assert/strict";
import { test } from "node:test";
import { utf8 } from "../app/protocol/bytes.ts";
import { decode, encode } from "../app/protocol/codec.ts";
import { readDisconnectReason } from "../app/protocol/disconnect-reason.ts";
import { SendQueue } from "../app/protocol/send-queue.ts";

for (const [name, text, expected] of [
  ["one message", '{"type":"waiting"}', [{ type: "waiting" }]],
  [
    "a batch",
    '[{"type":"waiting"},{"type":"dropped"}]',
    [{ type: "waiting" }, { type: "dropped" }],
  ],
  ["an unknown type and field", '{"type":"later","x":1}', [{ type: "later", x: 1 }]],
  ["a message that lacks a field", '{"type":"gone"}', [{ type: "gone" }]],
  ["a batch with junk in it", '[null,1,{},{"type":2},{"type":"waiting"}]', [{ type: "waiting" }]],
  ["broken JSON", '{"type":', []],
  ["a packet with no payload", "\0\0\0\0\x07", []],
]) {
  test(`decodes ${name}`, () => assert.deepEqual(decode(utf8(text)), expected));
}

test("a packet is a zero byte, the connection's id and the payload", () => {
  const packet = { type: "packet", line: 258, payload: Uint8Array.of(9, 8) };
  const bytes = Uint8Array.of(0, 0, 0, 1, 2, 9, 8);
  assert.deepEqual(encode(packet), bytes);
  assert.deepEqual(decode(bytes), [packet]);
});

test("a packet ends a batch, and a message that is too large is dropped", () => {
  const queue = new SendQueue();
  const sent = [];
  queue.add({ type: "ask" });
  queue.add({ type: "data", track: "t", text: "x".repeat(50_000) });
  queue.add({ type: "ask" });
  queue.add({ type: "packet", line: 1, payload: Uint8Array.of(2) });
  queue.add({ type: "ask" });
  queue.flush({ inFlight: 0, send: (bytes) => sent.push(bytes) }, 0);
  assert.deepEqual(sent, [
    utf8('[{"type":"ask"},{"type":"ask"}]'),
    Uint8Array.of(0, 0, 0, 0, 1, 2),
    utf8('[{"type":"ask"}]'),
  ]);
});

for (const [onWire, expected] of [
  ["removed", "removed"],
  ["failed", "noRoute"],
  ["later", "ended"],
]) {
  test(`the host's reason "${onWire}" is shown as ${expected}`, () =>
    assert.equal(readDisconnectReason(onWire), expected));
}
