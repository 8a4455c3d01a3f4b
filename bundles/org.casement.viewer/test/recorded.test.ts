import assert from "node:assert/strict";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import { Decoder } from "../app/picture/decoder.ts";
import { loadDecompressor } from "../app/picture/zstd.ts";
import { utf8 } from "../app/protocol/bytes.ts";
import { decode, encode } from "../app/protocol/codec.ts";
import { Room } from "../app/room/room.ts";
import {
  capabilities,
  recorded,
  recordedHistory,
  recordedMessages,
  withoutWebRtc,
} from "./recordings.ts";

test("the first release's records still give their picture", async () => {
  await loadDecompressor();
  let pixels = new Uint32Array();
  new Decoder(({ bitmap }) => {
    pixels = bitmap.pixels;
  }).receive(recorded("picture.bin"));
  assert.equal(crc32(pixels), 42569725);
});

test("a recorded history gives its pictures in order, though records wait for JPEG", async () => {
  const seen = [];
  const decoder = new Decoder(
    ({ bitmap, rough }) => seen.push(rough ? "rough" : crc32(bitmap.pixels)),
    capabilities,
  );
  await Promise.all([...recordedHistory()].map((byte) => decoder.receive(Uint8Array.of(byte))));
  assert.deepEqual(seen.slice(-5), ["rough", 553580306, 630080585, 229809661, 3968732190]);
  assert.equal(decoder.receive(new Uint8Array(0)), undefined, "Nothing waits any more.");
});

test("the first release's host is still understood", () => {
  withoutWebRtc();
  const room = new Room("g1", () => undefined);
  const chat = [];
  room.on("message", ({ participant }, text) => chat.push([participant.name, text]));
  for (const message of recordedMessages("host").flatMap((text) => decode(utf8(text)))) {
    room.receive(message);
  }
  assert.deepEqual(chat, [["Host", "Welcome"]]);
  assert.deepEqual(
    room.publications.map(({ id, kind, track }) => [id, kind, !!track]),
    [
      ["host.t1", "video", true],
      ["host.t2", "data", true],
    ],
  );
});

test("the room sends the same text as the first release's guest", () => {
  const sent = [];
  const room = new Room("g1", (message) => sent.push(encode(message)));
  const self = room.localParticipant;
  room.receive(JSON.parse(recordedMessages("host")[2]));

  self.setAttribute("screen", "1280x800");
  room.setNetworkQualityVerbosity({ local: 3, remote: 2 });
  room.setBandwidthProfile({ mode: "presentation", maxKbps: 4000 });
  for (const publication of room.publications) {
    publication.subscribe();
  }
  self.publish({ name: "chat" });
  const media = Object.assign(new EventTarget(), { kind: "video" });
  self.publish({ name: "Screen", priority: "high", media });
  self.askToPublish();
  self.signal("host", "marks", "hello");
  self.publications.get("g1.t1").send("Thank you");

  // The first message is `join`, which the session sends before there is a room.
  assert.deepEqual(sent, recordedMessages("guest").slice(1));
});
