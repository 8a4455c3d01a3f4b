// The picture bundle's property test runs this. It reads messages from standard input, each behind
// its length (0 starts a new viewer), and prints a checksum of the exact pixels after each update.
// Rough updates print 0. The checksums after them show that no exact pixel depends on a rough one.
import { buffer } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import { Decoder } from "../app/picture/decoder.ts";
import { loadDecompressor } from "../app/picture/zstd.ts";
import { capabilities } from "./recordings.ts";

function report({ bitmap, video, rough }) {
  const pixels = bitmap.pixels.slice();
  const { x, y, width, height } = video?.visible ?? { y: 0, height: 0 };
  for (let row = y; row < y + height; row++) {
    pixels.fill(0, row * bitmap.width + x, row * bitmap.width + x + width);
  }
  console.log(rough ? 0 : crc32(pixels));
}

await loadDecompressor();
const input = await buffer(process.stdin);
let decoder = new Decoder(report, capabilities);
for (let at = 0; at < input.length; at += 4 + input.readUInt32BE(at)) {
  const length = input.readUInt32BE(at);
  if (length === 0) {
    decoder = new Decoder(report, capabilities);
  }
  await decoder.receive(input.subarray(at + 4, at + 4 + length));
}
