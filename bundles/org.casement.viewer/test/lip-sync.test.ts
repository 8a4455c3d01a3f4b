import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { PictureDelay } from "../app/picture/picture-delay.ts";
import { TimingMeter } from "../app/sound/timing.ts";

const WHOLE = { x: 0, y: 0, width: 200, height: 100 };
const GLYPH = { x: 5, y: 7, width: 8, height: 14 };
const newBitmap = () => ({ width: 200, height: 100, pixels: new Uint32Array(200 * 100) });

/** A decoder that paints each update in the colour of its number, and a screen behind a delay. */
function viewer() {
  const state = { now: 0, bitmap: newBitmap(), sent: [], shown: [] };
  const delay = new PictureDelay(({ serial, bitmap }) => {
    assert.ok(Buffer.from(bitmap.pixels.buffer).equals(state.sent[serial].pixels));
    state.shown.push({ serial, wait: state.now - state.sent[serial].at });
  });
  const pass = (millis) => {
    for (const end = state.now + millis; state.now < end; ) {
      delay.release(++state.now);
    }
  };
  const paint = (rect) => {
    const { bitmap, now } = state;
    const serial = state.sent.length;
    for (let y = rect.y; y < rect.y + rect.height; y++) {
      bitmap.pixels.fill(serial + 1, y * 200 + rect.x, y * 200 + rect.x + rect.width);
    }
    state.sent.push({ at: now, pixels: Buffer.from(bitmap.pixels.slice().buffer) });
    delay.push({ serial, bitmap, changed: [rect] }, now);
  };
  return { state, delay, pass, paint };
}

for (const [what, rect, gap, target, waits] of [
  ["a film waits for its sound", WHOLE, 40, 30, [0, 0, 20, 30, 30]],
  ["a film without sound does not wait", WHOLE, 40, 0, [0, 0, 0, 0, 0]],
  ["typing does not wait", GLYPH, 40, 100, [0, 0, 0, 0, 0]],
  ["slides do not wait", WHOLE, 900, 100, [0, 0, 0, 0, 0]],
]) {
  test(what, () => {
    const { state, delay, pass, paint } = viewer();
    delay.targetMs = target;
    for (const _ of waits) {
      paint(rect);
      pass(gap);
    }
    assert.deepEqual(
      state.shown.map(({ wait }) => wait),
      waits,
    );
  });
}

test("a film keeps its delay through a stall, but not through a rest", () => {
  const { state, delay, pass, paint } = viewer();
  delay.targetMs = 90;
  for (const gap of [...Array(10).fill(100), 600, 900, 100]) {
    paint(WHOLE);
    pass(gap);
  }
  assert.deepEqual(
    state.shown.slice(-3).map(({ wait }) => wait),
    [90, 90, 0],
  );
});

test("whatever the delay does, each update is shown once, in order, with its own pixels", () => {
  const step = fc.record({
    rect: fc.constantFrom(WHOLE, WHOLE, GLYPH),
    gap: fc.nat(60),
    target: fc.constantFrom(0, 50, 50, 300, 300),
    isResized: fc.nat(15).map((roll) => roll === 0),
  });
  const property = fc.property(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
    const { state, delay, pass, paint } = viewer();
    for (const { rect, gap, target, isResized } of steps) {
      delay.targetMs = target;
      state.bitmap = isResized ? newBitmap() : state.bitmap;
      paint(rect);
      pass(gap);
    }
    pass(300);
    assert.deepEqual(
      state.shown.map(({ serial }) => serial),
      [...steps.keys()],
    );
  });
  fc.assert(property, { seed: 1 });
});

test("a flood of frames is shown at once rather than kept", () => {
  const { state, delay, pass, paint } = viewer();
  delay.targetMs = 100;
  for (let frame = 0; frame < 1700; frame++) {
    paint(WHOLE);
    pass(frame < 3 ? 100 : 0);
  }
  assert.ok(state.shown.length > 1600);
});

test("sound's delay is that of the jitter buffer and the output, and silence is noticed", () => {
  const meter = new TimingMeter();
  const read = (second, energy, hasOutput = true) => {
    const samples = 48_000 * second;
    const inbound = { jitterBufferDelay: samples / 16, jitterBufferEmittedCount: samples };
    const output = { totalPlayoutDelay: samples / 32, totalSamplesCount: samples };
    const entries = [
      { type: "inbound-rtp", ...inbound, totalAudioEnergy: energy },
      ...(hasOutput ? [{ type: "media-playout", ...output }] : []),
    ];
    meter.read(entries, 1000 * second);
    return meter.timing;
  };
  assert.equal(read(1, 0), undefined);
  assert.deepEqual(read(2, 0), { delayMs: 93.75, heardAt: -Infinity });
  assert.deepEqual(read(3, 0.01), { delayMs: 93.75, heardAt: 3000 });
  assert.deepEqual(read(4, 0.01, false), { delayMs: 102.5, heardAt: 3000 });
});
