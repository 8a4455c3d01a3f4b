import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as fc from "fast-check";
import { MalformedStream, StreamReceiver } from "../app/media/stream-receiver.ts";

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const u32 = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
const segmentPacket = (number, index, bytes) =>
  Buffer.concat([Buffer.of(1), u32(number), u32(index), bytes]);

// StreamReceiverTest.java runs the same cases.
const cases = readFileSync(new URL("packet-stream.txt", import.meta.url), "utf8");
for (const block of cases.trim().split("\n\n").slice(1)) {
  const [title, ...lines] = block.split("\n");
  test(title, () => {
    const expected = lines.map((line) => line.replaceAll(" ", "").replace(":", " "));
    const actual = [];
    const receiver = new StreamReceiver((message) => actual.push(`message ${hex(message)}`));
    const reply = (ack) => {
      assert.equal(ack.length, 25);
      actual.push(`ack ${hex(ack).replace(/(00)+$/, "")}`);
    };
    for (const line of expected.filter((line) => /^(packet|earlier)/.test(line))) {
      actual.push(line);
      try {
        if (line === "earlier") {
          receiver.countEarlierMessage();
        } else {
          receiver.receive(Buffer.from(line.slice(7), "hex"), reply);
        }
      } catch (error) {
        assert.ok(error instanceof MalformedStream, String(error));
        actual.push("malformed");
      }
    }
    assert.deepEqual(actual, expected);
  });
}

function parityPacket(number, first, group) {
  const sum = Buffer.alloc(2 + Math.max(...group.map(({ length }) => length)));
  for (const segment of group) {
    Buffer.concat([u32(segment.length).subarray(2), segment]).forEach((byte, i) => {
      sum[i] ^= byte;
    });
  }
  return Buffer.concat([Buffer.of(2), u32(number), u32(first), Buffer.of(group.length), sum]);
}

test("messages survive any order, repeats, and the loss of one packet in each group", () => {
  const messages = fc.array(fc.uint8Array({ maxLength: 3000, size: "max" }), { maxLength: 12 });
  const [size, groupSize] = [fc.integer({ min: 50, max: 1120 }), fc.integer({ min: 1, max: 16 })];
  const randoms = fc.func(fc.noBias(fc.nat()));
  const property = fc.property(messages, size, groupSize, randoms, (sent, size, count, random) => {
    const stream = Buffer.concat(sent.flatMap((message) => [u32(message.length), message]));
    const segments = [u32(0)];
    for (let at = 0; at < stream.length; at += size) {
      segments.push(stream.subarray(at, at + size));
    }
    const packets = [];
    for (let first = 0; first < segments.length; first += count) {
      const group = segments.slice(first, first + count);
      const all = group.map((bytes, i) => segmentPacket(packets.length + i, first + i, bytes));
      all.push(parityPacket(packets.length + group.length, first, group));
      all.splice(random("loss", first) % all.length, 1);
      packets.push(...all, all[0]);
    }
    const received = [];
    const receiver = new StreamReceiver((message) => received.push(hex(message)));
    while (packets.length > 0) {
      receiver.receive(
        packets.splice(random(packets.length) % packets.length, 1)[0],
        () => undefined,
      );
    }
    assert.deepEqual(received, sent.map(hex));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("a segment beyond the window is not kept", () => {
  let messages = 0;
  const receiver = new StreamReceiver(() => messages++);
  for (let index = 4096; index >= 0; index--) {
    receiver.receive(segmentPacket(4096 - index, index, u32(0)), () => undefined);
  }
  assert.equal(messages, 4095);
});
