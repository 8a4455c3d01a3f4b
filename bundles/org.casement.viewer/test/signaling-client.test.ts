import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { pack, unpack } from "../app/signaling/batches.ts";
import { SignalingClient } from "../app/signaling/signaling-client.ts";

const [AUTHENTIC, FORGED, PROBE, DATA] = [1, 2, 3, 4].map((mark) => Uint8Array.of(mark));

function moving() {
  const wires = [];
  const events = [];
  const dial = (_, destination, listener) => {
    const wire = { ...listener, destination, sent: [], open: true };
    wires.push(wire);
    return {
      send: (frame) => wire.sent.push(frame),
      close() {
        wire.open = false;
      },
    };
  };
  const client = new SignalingClient(
    dial,
    { page: "old", via: "" },
    { code: "123456" },
    {
      opened() {},
      received: (frame) => frame === AUTHENTIC,
      resumeFrame: () => PROBE,
      moved: ({ page }) => events.push(page),
      unansweredFor: () => 0,
      closed: () => events.push("closed"),
    },
    0,
  );
  client.moveTo({ page: "new", via: "" }, "room", 0);
  return { client, wires, events, old: wires[0], next: wires[1] };
}

test("the client changes route only on an authentic answer from the host", () => {
  const { client, events, old, next } = moving();
  next.opened();
  next.received(FORGED);
  client.send(DATA);
  assert.deepEqual([old.sent, next.sent, events], [[DATA], [PROBE], []]);
  next.received(AUTHENTIC);
  client.send(DATA);
  assert.deepEqual([next.sent, events, old.open], [[PROBE, DATA], ["new"], false]);
  assert.deepEqual(next.destination, { room: "room" });
});

for (const [name, steps, expected] of [
  ["the old connection closes first", (m) => [m.old.closed(), m.next.received(AUTHENTIC)], ["new"]],
  ["the old connection closes last", (m) => [m.next.received(AUTHENTIC), m.old.closed()], ["new"]],
  ["the new connection closes", (m) => m.next.closed(), []],
  [
    "the new connection stays silent",
    (m) => [m.client.tick(15_000), m.next.received(AUTHENTIC)],
    [],
  ],
  ["both connections fail", (m) => [m.old.closed(), m.client.tick(15_000)], ["closed"]],
  ["the guest leaves", (m) => [m.client.close(), m.old.closed(), m.next.closed()], []],
]) {
  test(`a move in which ${name}`, () => {
    const move = moving();
    steps(move);
    assert.deepEqual(move.events, expected);
  });
}

test("batches carry every frame in order, and stay under a broker's 64 KiB", async () => {
  const sizes = fc.array(fc.oneof(fc.nat(50), fc.nat(60 * 1024)), { maxLength: 8 });
  const property = fc.property(sizes, (lengths) => {
    const frames = lengths.map((length, i) => new Uint8Array(length).fill(i));
    const arrived = [];
    for (const queue = [...frames]; queue.length > 0; ) {
      const batch = pack(queue);
      assert.ok(batch.length < 63 * 1024);
      arrived.push(...unpack(batch));
      assert.equal(unpack(batch.subarray(0, -1)).length, unpack(batch).length - 1);
    }
    assert.deepEqual(arrived, frames);
  });
  await fc.assert(property, { seed: 1 });
});

test("a backend's pacing delays both the reconnect and the report of an outage", () => {
  let dials = 0;
  const dial = () => {
    dials++;
    return { send() {}, close() {}, pacingMs: 2000 };
  };
  const listener = { unansweredFor: (now) => now, resumeFrame: () => PROBE };
  const client = new SignalingClient(dial, { page: "", via: "" }, { room: "room" }, listener, 0);
  client.enableReconnect("room");
  const at = (now) => {
    client.tick(now);
    return [dials, client.downFor];
  };
  assert.deepEqual(at(2749), [1, 0]);
  assert.deepEqual(at(2750), [2, 0]);
  assert.equal(at(5100)[1], 100);
});
