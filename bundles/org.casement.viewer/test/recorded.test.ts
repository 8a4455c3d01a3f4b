import assert from "node:assert/strict";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import { Decoder } from "../app/picture/decoder.ts";
import { loadDecompressor } from "../app/picture/zstd.ts";
import { Room } from "../app/room/room.ts";
import { recorded, recordedMessages, withoutWebRtc } from "./recordings.ts";

test("the first release's records still give their picture", async () => {
  await loadDecompressor();
  let pixels = new Uint32Array();
  new Decoder(({ bitmap }) => {
    pixels = bitmap.pixels;
  }).receive(recorded("picture.bin"));
  assert.equal(crc32(pixels), 42569725);
});

test("the first release's host is still understood", () => {
  withoutWebRtc();
  const room = new Room("g1", () => undefined);
  const said = [];
  room.on("message", ({ participant }, text) => said.push([participant.name, text]));
  for (const message of recordedMessages("host")) {
    room.receive(message);
  }
  assert.deepEqual(said, [["Host", "Welcome"]]);
  assert.deepEqual(
    room.publications.map(({ id, kind, track }) => [id, kind, !!track]),
    [
      ["host.t1", "video", true],
      ["host.t2", "data", true],
    ],
  );
});
