import assert from "node:assert/strict";
import { test } from "node:test";
import { zstdCompressSync } from "node:zlib";
import * as fc from "fast-check";
import { Decoder } from "../app/picture/decoder.ts";
import { MalformedPicture } from "../app/picture/records.ts";
import { loadDecompressor } from "../app/picture/zstd.ts";

await loadDecompressor();

const shorts = (...values) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
const record = (type, body) =>
  Uint8Array.of(type, ...shorts(body.length >> 16, body.length), ...body);
const size = (width, height) => record(1, [...shorts(width, height), 1]);
const patch = (rect, raw) =>
  record(3, [0, ...shorts(0, 0, 0, 0, 1, ...rect), ...zstdCompressSync(raw)]);
const commit = record(5, shorts(0, 1));

test("nothing is shown before the commit, however messages are split", () => {
  const seen = [];
  const decoder = new Decoder(({ bitmap }) => seen.push([...bitmap.pixels]));
  for (const byte of [
    ...size(2, 1),
    ...patch([0, 0, 2, 1], Uint8Array.of(1, 2, 3, 4, 5, 6)),
    ...commit,
  ]) {
    assert.deepEqual(seen, []);
    decoder.receive(Uint8Array.of(byte));
  }
  assert.deepEqual(seen, [[0xff030201, 0xff060504]]);
});

for (const [name, message] of [
  ["an endless record", Uint8Array.of(3, 127, 255, 255, 255)],
  ["a giant picture", size(16_000, 16_000)],
  ["an empty picture", size(0, 5)],
  ["a patch past the edge", patch([999, 0, 2, 1], new Uint8Array(6))],
  ["a patch of too many pixels", patch([0, 0, 1000, 1000], new Uint8Array(3))],
  ["a patch that inflates to 64 MB", patch([0, 0, 2, 1], new Uint8Array(64 << 20))],
  ["a patch that is too short", patch([0, 0, 2, 1], new Uint8Array(5))],
  ["a move from outside", record(2, shorts(0, 0, 10, 10, 1, 0))],
  ["a cursor without its pixels", record(7, shorts(60_000, 60_000, 0, 0))],
]) {
  test(`refuses ${name} without a large allocation`, () => {
    const decoder = new Decoder(() => undefined);
    decoder.receive(size(1000, 1000));
    const before = process.memoryUsage().external;
    assert.throws(() => decoder.receive(message), MalformedPicture);
    assert.ok(process.memoryUsage().external - before < 4 << 20);
  });
}

test("random records are applied or refused, and nothing else", async () => {
  const bytes = fc.array(fc.oneof(fc.nat(3), fc.nat(255)), { maxLength: 40 });
  const property = fc.property(fc.integer({ min: 2, max: 9 }), bytes, (type, body) => {
    const decoder = new Decoder(() => undefined);
    decoder.receive(size(600, 600));
    try {
      decoder.receive(record(type, body));
    } catch (error) {
      assert.ok(error instanceof MalformedPicture, String(error));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 2000 });
});
