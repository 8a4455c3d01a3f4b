import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as fc from "fast-check";
import { FILE_TEXTS } from "../app/languages/files.ts";
import { Download } from "../app/tools/files/download.ts";
import { formatSize, parseInfo, typeForSaving } from "../app/tools/files/file-info.ts";
import { harmlessName } from "../app/tools/files/file-names.ts";
import { MemoryBudget, memoryLimit } from "../app/tools/files/memory-budget.ts";
import { SourceFile } from "../app/tools/files/source-file.ts";

const NAMES = new URL("../../../releng/fixtures/files/names.json", import.meta.url);

/** An offer of the file. Each stream is interrupted after the next count of bytes in `outages`. */
function offerOf(file, outages = [], alter = (bytes) => bytes) {
  const source = new SourceFile(file);
  const starts = [];
  const open = (text, deliver) => {
    starts.push(Number(text));
    let left = outages.shift() ?? Infinity;
    const { promise: ended, resolve } = Promise.withResolvers();
    const stream = {
      request: { text },
      ended,
      hasEnded: false,
      finish(code) {
        stream.hasEnded = true;
        resolve(code);
      },
      async write(bytes) {
        deliver(alter(bytes.slice(0, left)));
        left -= bytes.length;
        if (left < 0) {
          stream.finish("interrupted");
        }
      },
      end: async () => stream.finish(""),
    };
    queueMicrotask(() => source.send(stream, () => {}));
    return stream;
  };
  return { open, starts };
}

test("names become harmless as they do in the workbench", () => {
  for (const [given, expected] of JSON.parse(readFileSync(NAMES, "utf8"))) {
    assert.equal(harmlessName(given), expected);
  }
  assert.equal(harmlessName(`${"😀".repeat(300)}.tar.gz`), `${"😀".repeat(48)}.tar.gz`);
});

test("any description is ignored, or gives a harmless name and a whole size", () => {
  const info = fc.record({ name: fc.string({ unit: "binary", maxLength: 300 }), size: fc.nat() });
  const json = fc.oneof(info, fc.record({ name: fc.jsonValue(), size: fc.jsonValue() }));
  const property = fc.property(fc.oneof(fc.json(), json.map(JSON.stringify)), (description) => {
    const { name = "a", size = 0 } = parseInfo(description) ?? {};
    assert.doesNotMatch(name, /[/\\:\p{Cc}\p{Cf}]|^[-. ]|[. ]$|^$/u);
    assert.ok(Buffer.byteLength(name) <= 200 && Number.isSafeInteger(size) && size >= 0);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  assert.deepEqual(parseInfo('{"name":"../a","size":5000000000}'), { name: "a", size: 5e9 });
  assert.deepEqual([formatSize(1500, "de"), formatSize(999, "en")], ["1,5 kB", "999 B"]);
});

test("Firefox is not given a reason to open what it saves", () => {
  assert.equal(typeForSaving("a.PDF", "Firefox/153.0"), "text/plain");
  assert.equal(typeForSaving("README", "Firefox/153.0"), "application/octet-stream");
  assert.equal(typeForSaving("a.pdf", "Chrome/156.0"), "application/octet-stream");
});

test("a download resumes from where each outage left it", async () => {
  const content = Buffer.from(Array.from({ length: 600_000 }, (_, at) => at % 251));
  const outages = fc.array(fc.oneof(fc.nat(40), fc.nat(300_000)), { maxLength: 5 });
  const size = fc.oneof(fc.nat(40), fc.nat(content.length));
  const property = fc.asyncProperty(size, outages, async (length, cuts) => {
    const offer = offerOf(new Blob([content.subarray(0, length)]), [...cuts]);
    const result = await new Download(offer, length).run();
    assert.ok(content.subarray(0, length).equals(Buffer.from(await result.arrayBuffer())));
    for (const [count, start] of offer.starts.entries()) {
      const delivered = cuts.slice(0, count).reduce((sum, cut) => sum + cut, 0);
      assert.equal(start, Math.min(length, delivered));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("the bytes are followed by their SHA-256", async () => {
  const sent = [];
  await offerOf(new Blob(["abc"])).open("0", (bytes) => sent.push(...bytes)).ended;
  assert.deepEqual(sent, [97, 98, 99, ...createHash("sha256").update("abc").digest()]);
});

test("a file that is damaged, of another size, unreadable or cancelled is not passed on", async () => {
  const file = new Blob(["abcdef"]);
  const flip = (bytes) => bytes.map((byte) => (byte === 99 ? 0 : byte));
  assert.equal(await new Download(offerOf(file, [], flip), 6).run(), "damaged");
  assert.equal(await new Download(offerOf(file), 5).run(), "damaged");
  assert.equal(await new Download(offerOf(file), 100).run(), "damaged");
  const unreadable = { size: 6, slice: () => ({ arrayBuffer: () => Promise.reject(new Error()) }) };
  assert.equal(await new Download(offerOf(unreadable), 6).run(), "changed");
  assert.equal(await offerOf(file).open("3", assert.fail).ended, "badPosition");
  const download = new Download(offerOf(file), 6);
  const result = download.run();
  download.cancel();
  assert.equal(await result, "cancelled");
});

test("nothing is sent of a block that has changed since the offer", async () => {
  const content = new Uint8Array(600_000);
  const file = { size: content.length, slice: (from, to) => new Blob([content.slice(from, to)]) };
  const offer = offerOf(file);
  assert.equal((await new Download(offer, file.size).run()).size, file.size);
  content[300_000] = 1;
  const sent = [];
  assert.equal(await offer.open("0", (bytes) => sent.push(bytes.length)).ended, "changed");
  assert.deepEqual(sent, [256 * 1024]);
});

test("running downloads share the limit, and finished ones make room", () => {
  const budget = new MemoryBudget(100);
  const [a, b, c, evicted] = [{}, {}, {}, []];
  assert.deepEqual([budget.reserve(a, 101), budget.reserve(a, 60)], [false, true]);
  assert.deepEqual([budget.reserve(b, 41), budget.reserve(b, 30)], [false, true]);
  budget.keep(a, () => evicted.push("a"));
  budget.keep(b, () => evicted.push("b"));
  assert.ok(budget.reserve(c, 70));
  assert.deepEqual(evicted, ["a"]);
  assert.ok(memoryLimit("Macintosh Safari", 5) < memoryLimit("Macintosh Safari", 0));
});

test("every language uses the same values in its texts", () => {
  const shape = (text) =>
    typeof text === "object"
      ? Object.values(text).map(shape)
      : String(typeof text === "function" ? text("<1>", "<2>") : text)
          .match(/<\d>/g)
          ?.sort();
  for (const texts of Object.values(FILE_TEXTS)) {
    assert.deepEqual(shape(texts), shape(FILE_TEXTS.en));
  }
});
