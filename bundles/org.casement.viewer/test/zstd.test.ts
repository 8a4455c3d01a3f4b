import assert from "node:assert/strict";
import { test } from "node:test";
import { zstdCompressSync } from "node:zlib";
import * as fc from "fast-check";
import { decompress, loadDecompressor } from "../app/picture/zstd.ts";

// Each test file has a process of its own, so this is as in a browser's lockdown mode.
Reflect.deleteProperty(globalThis, "WebAssembly");
await loadDecompressor();

/** Repeats, so that the frame has matches, and is sometimes longer than one block. */
const content = fc
  .tuple(fc.uint8Array({ minLength: 1, maxLength: 500, size: "max" }), fc.nat(600))
  .map(([piece, repeats]) => Buffer.concat(Array(repeats + 1).fill(piece)));

test("without WebAssembly, frames decode with and without a dictionary", () => {
  fc.assert(
    fc.property(content, content, fc.boolean(), (context, rest, withDictionary) => {
      const dictionary = withDictionary ? context : undefined;
      const raw = Buffer.concat([context.subarray(0, 700), rest]);
      const frame = zstdCompressSync(raw, { dictionary });
      assert.ok(raw.equals(decompress(frame, raw.length, dictionary)));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("without WebAssembly, a wrong frame gives too few bytes and takes no memory", () => {
  const whole = zstdCompressSync(Buffer.alloc(6, 1));
  const frames = [
    zstdCompressSync(new Uint8Array(64 << 20)),
    zstdCompressSync(new Uint8Array(5)),
    whole.subarray(0, -1),
    new Uint8Array(9),
  ];
  const before = process.memoryUsage().external;
  for (const frame of frames) {
    assert.ok(decompress(frame, 6).length < 6);
  }
  assert.ok(process.memoryUsage().external - before < 4 << 20);
});
