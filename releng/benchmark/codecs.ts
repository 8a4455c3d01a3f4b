import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { constants, deflateSync, zstdCompressSync } from "node:zlib";
import { codePage } from "../rig/artwork.ts";
import { chromium } from "../rig/browser.ts";
import { ADDRESS } from "../rig/processes.ts";
import { now } from "./counter.ts";
import { median } from "./meters.ts";
import type { AddResult } from "./scenarios.ts";

const DECODER = new URL(
  "../../bundles/org.casement.viewer/node_modules/zstddec/dist/zstddec.mjs",
  import.meta.url,
);

const zstd = (level: number) => (raw: Uint8Array) =>
  zstdCompressSync(raw, { params: { [constants.ZSTD_c_compressionLevel]: level } });
const deflate = (level: number) => (raw: Uint8Array) => deflateSync(raw, { level });

export const CODECS = {
  zstd1: zstd(1),
  zstd3: zstd(3),
  deflate1: deflate(1),
  deflate6: deflate(6),
};

/** Runs in the page: the viewer's zstd decoder, or the browser's own inflater. */
async function timeDecoding(isZstd: boolean, length: number): Promise<number[]> {
  const data = new Uint8Array(await (await fetch("/data")).arrayBuffer());
  const decoder = new (await import(String("/decoder.js"))).ZSTDDecoder();
  await decoder.init();
  const inflate = () =>
    new Response(new Blob([data]).stream().pipeThrough(new DecompressionStream("deflate")));
  const times = [];
  for (let round = 0; round < 9; round++) {
    const began = performance.now();
    await (isZstd ? decoder.decode(data, length) : inflate().arrayBuffer());
    times.push(performance.now() - began);
  }
  return times;
}

/** One page of code as plain RGB, compressed here and decompressed in Chromium. */
export async function codecs(addResult: AddResult): Promise<void> {
  const { pixels } = codePage(1920, 1080, { seed: 1 });
  const raw = new Uint8Array(pixels.length * 3).map(
    (_, i) => (pixels[Math.floor(i / 3)] ?? 0) >> (16 - 8 * (i % 3)),
  );
  let compressed: Uint8Array = raw;
  const server = createServer(({ url }, response) => {
    response.setHeader("Content-Type", url === "/" ? "text/html" : "text/javascript");
    response.end(url === "/data" ? compressed : url === "/" ? "" : readFileSync(DECODER));
  });
  await once(server.listen(7602), "listening");
  const browser = await chromium();
  const page = await browser.newPage();
  await page.goto(`http://${ADDRESS}:7602/`);
  for (const [name, compress] of Object.entries(CODECS)) {
    const times = Array.from({ length: 9 }, () => {
      const began = now();
      compressed = compress(raw);
      return now() - began;
    });
    const decode = median(await page.evaluate(timeDecoding, name.startsWith("zstd"), raw.length));
    addResult(`codec.${name}`, {
      kilobytes: compressed.length / 1024,
      encode: median(times),
      decode,
    });
  }
  await browser.close();
  server.close().closeAllConnections();
}
