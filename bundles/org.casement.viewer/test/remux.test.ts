import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { overwrite, remux } from "../app/recording/remux.ts";

test("writes in any order give what they would in a file", async () => {
  const writes = fc.array(fc.tuple(fc.nat(40), fc.uint8Array({ minLength: 1, maxLength: 12 })));
  const property = fc.asyncProperty(writes, async (all) => {
    const expected = new Uint8Array(Math.max(0, ...all.map(([at, bytes]) => at + bytes.length)));
    let file = new Blob();
    for (const [at, bytes] of all) {
      expected.set(bytes, at);
      file = overwrite(file, at, bytes);
    }
    assert.deepEqual(await file.bytes(), expected);
  });
  await fc.assert(property, { seed: 1 });
});

test("what is no recording is refused, so that the browser's own file is saved", () =>
  assert.rejects(remux(new Blob(["no film"]))));
