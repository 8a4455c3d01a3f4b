import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { FrameReceiver } from "../app/stream/frame-receiver.ts";
import { FrameSender } from "../app/stream/frame-sender.ts";
import { DATA, END, PONG, positionOf, writeFrame } from "../app/stream/frames.ts";

const NOWHERE = { send() {}, probe() {} };

/** Sends for 15 s through a bottleneck, and measures the last ten. No paths mean the tunnel. */
function simulate(megabits, roundTrip, paths) {
  const events = [];
  const at = (time, run) => {
    const later = events.findIndex((event) => event.time > time);
    events.splice(later < 0 ? events.length : later, 0, { time, run });
  };
  let [now, freeAt, received] = [0, 0, 0];
  const cross = (bytes) => {
    freeAt = Math.max(freeAt, now) + (1.08 * bytes) / (125 * megabits);
    return freeAt + roundTrip / 2;
  };
  const receiver = new FrameReceiver(({ length }) => {
    received += now > 5000 ? length : 0;
  });
  const route = () => {
    const back = { send: () => at(now + roundTrip / 2, () => sender.acknowledged(path, now)) };
    const path = {
      send: (frame) => at(cross(frame.length), () => assert.ok(receiver.receive(back, frame))),
      probe: (probe) =>
        at(cross(100) + roundTrip / 2, () => sender.probed(probe.fill(PONG, 0, 1), now)),
    };
    return path;
  };
  const sender = new FrameSender(route(), paths === 0, now);
  for (let count = 1; count < paths; count++) {
    sender.add(route(), now);
  }
  const waits = [];
  const bytes = new Uint8Array(1 << 16);
  for (; now < 15_000; now++) {
    while (events[0]?.time <= now) {
      events.shift().run();
    }
    while (sender.write(bytes, now) > 0) {}
    waits.push(Math.max(0, freeAt - now));
  }
  const sorted = waits.slice(5000).sort((a, b) => a - b);
  return { share: received / (10_000 * 125 * megabits), median: sorted[5000] };
}

for (const link of [
  [10, 60, 8],
  [10, 60, 0],
  [2, 40, 8],
  [100, 1, 1],
]) {
  test(`a stream fills a link of ${link[0]} Mbit/s over ${link[2]} paths, with a short queue`, () => {
    const { share, median } = simulate(...link);
    assert.ok(share > 0.7, `a share of ${share}`);
    assert.ok(median < 20, `a queue of ${median} ms`);
  });
}

test("a position beyond 32 bits is a big-endian u64", () => {
  const frame = writeFrame(END, 2 ** 32 + 2 ** 31 + 1);
  assert.deepEqual([...frame], [1, 0, 0, 0, 1, 128, 0, 0, 1]);
  assert.equal(positionOf(frame), 2 ** 32 + 2 ** 31 + 1);
});

test("frames in any order give the bytes in order, and each is acknowledged", () => {
  const parts = fc.array(fc.tuple(fc.uint8Array({ minLength: 1 }), fc.nat()));
  const property = fc.property(parts, fc.nat(), (all, endRank) => {
    let position = 0;
    const frames = all.map(([bytes, rank]) => {
      position += bytes.length;
      return [writeFrame(DATA, position - bytes.length, bytes), rank];
    });
    frames.push([writeFrame(END, position), endRank]);
    const [delivered, acks] = [[], []];
    const receiver = new FrameReceiver((bytes) => delivered.push(...bytes));
    for (const [frame] of frames.sort((a, b) => a[1] - b[1])) {
      assert.equal(receiver.isComplete, false);
      assert.ok(receiver.receive({ send: (ack) => acks.push(ack) }, frame));
    }
    assert.ok(receiver.isComplete);
    assert.deepEqual(
      delivered,
      all.flatMap(([bytes]) => [...bytes]),
    );
    assert.equal(acks.length, frames.length);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("no frame or probe makes either end throw", () => {
  const frames = fc.array(
    fc.oneof(
      fc.uint8Array({ max: 3 }),
      fc.tuple(fc.nat(2), fc.nat(20), fc.uint8Array()).map((parts) => writeFrame(...parts)),
    ),
  );
  const property = fc.property(frames, (all) => {
    let delivered = 0;
    const receiver = new FrameReceiver(({ length }) => {
      delivered += length;
    });
    const sender = new FrameSender(NOWHERE, false, 0);
    all.forEach((frame, step) => {
      receiver.receive(NOWHERE, frame);
      sender.acknowledged(NOWHERE, 60 * step);
      sender.probed(frame, 60 * step);
      sender.write(frame, 60 * step);
      assert.ok(!Number.isNaN(sender.wakeAt(60 * step)));
    });
    assert.ok(delivered <= all.reduce((sum, { length }) => sum + length, 0));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a sender that ignores its window is refused", () => {
  const receiver = new FrameReceiver(() => assert.fail());
  let frames = 0;
  while (receiver.receive(NOWHERE, writeFrame(DATA, 1 + 2 * frames, [0]))) {
    frames++;
  }
  assert.equal(frames, 10 * 1024);
});
