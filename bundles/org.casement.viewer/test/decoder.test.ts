import assert from "node:assert/strict";
import { test } from "node:test";
import { zstdCompressSync } from "node:zlib";
import * as fc from "fast-check";
import { Decoder } from "../app/picture/decoder.ts";
import { MalformedPicture } from "../app/picture/records.ts";
import { loadDecompressor } from "../app/picture/zstd.ts";
import { capabilities } from "./recordings.ts";

await loadDecompressor();

const shorts = (...values) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
const record = (type, body) =>
  Uint8Array.of(type, ...shorts(body.length >> 16, body.length), ...body);
const size = (width, height) => record(1, [...shorts(width, height), 1]);
const patch = (rect, raw) =>
  record(3, [0, ...shorts(0, 0, 0, 0, 1, ...rect), ...zstdCompressSync(raw)]);
const jpeg = (rect, width, height) =>
  record(13, [...shorts(1, ...rect, 0xffd8, 0xffc0, 17), 8, ...shorts(height, width), 3]);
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
  ["a cache of 250 MB", record(9, shorts(60_000))],
  ["a copy past the last column", record(11, shorts((15 << 8) | 1, 0, 1, 0))],
  ["a copy below the picture", record(10, shorts(0, 999, 2, 2))],
  ["a copy older than the cache", record(10, shorts(0, 0, 1, 101))],
  ["a copy past the cache's end", record(10, shorts(0, 0, 3, 2))],
  ["a giant JPEG image", jpeg([0, 0, 8, 8], 60_000, 60_000)],
]) {
  test(`refuses ${name} without a large allocation`, () => {
    const decoder = new Decoder(() => undefined, capabilities);
    decoder.receive(size(1000, 1000));
    decoder.receive(record(9, shorts(100)));
    const before = process.memoryUsage().external;
    assert.throws(() => decoder.receive(message), MalformedPicture);
    assert.ok(process.memoryUsage().external - before < 4 << 20);
  });
}

test("a JPEG image's blocks fill its rectangles and nothing else", async () => {
  const decodeJpeg = async (_, width, height) =>
    Uint32Array.from({ length: width * height }, (_, index) => index + 1);
  let pixels: number[] = [];
  const decoder = new Decoder(
    ({ bitmap }) => {
      pixels = [...bitmap.pixels];
    },
    { cacheBytes: 0, decodeJpeg },
  );
  await decoder.receive(Uint8Array.of(...size(11, 10), ...jpeg([1, 0, 9, 9], 256, 8), ...commit));
  assert.deepEqual(pixels.slice(0, 13), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 0, 257]);
  assert.deepEqual(pixels.slice(88, 101), [0, 17, 18, 19, 20, 21, 22, 23, 24, 25, 0, 0, 0]);
});

test("the cursor keeps its newest position, and no probe shows a hidden one", () => {
  let cursor: unknown;
  const decoder = new Decoder((update) => {
    cursor = update.cursor;
  });
  const probe = (x, number) => decoder.receiveProbe(Uint8Array.of(5, ...shorts(x, 0, 0, number)));
  assert.equal(probe(1, 1), undefined);
  decoder.receive(record(6, shorts(2, 0, 0, 2)));
  assert.deepEqual(probe(5, 5), { x: 5, y: 0 });
  assert.deepEqual(probe(4, 4), { x: 5, y: 0 });
  decoder.receive(Uint8Array.of(...record(6, shorts(3, 0, 0, 3)), ...commit));
  assert.deepEqual(cursor, { x: 5, y: 0 });
});

test("random records are applied or refused, and nothing else", async () => {
  const bytes = fc.array(fc.oneof(fc.nat(3), fc.nat(255)), { maxLength: 40 });
  const property = fc.property(fc.integer({ min: 2, max: 14 }), bytes, (type, body) => {
    const decoder = new Decoder(() => undefined, capabilities);
    decoder.receive(size(600, 600));
    decoder.receive(record(9, shorts(100)));
    try {
      decoder.receive(record(type, body));
    } catch (error) {
      assert.ok(error instanceof MalformedPicture, String(error));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 2000 });
});
