import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { decodingStereo, encodingMusic } from "../app/media/opus-sdp.ts";
import { Adpcm } from "../app/sound/adpcm.ts";
import { decodeSound, encodeSound, FRAMES } from "../app/sound/codec.ts";
import { levelOf } from "../app/sound/level.ts";
import { Playout } from "../app/sound/playout.ts";
import { Resampler } from "../app/sound/resampler.ts";

const tone = (hertz, length, rate = 48_000) =>
  Float32Array.from({ length }, (_, i) => 0.4 * Math.sin((2 * Math.PI * hertz * i) / rate));
const largestError = (a, b) => Math.max(...a.map((sample, i) => Math.abs(sample - b[i])));

test("the protocol's example of sound decodes as it does in Java", () => {
  const packet = new Uint8Array(485);
  packet.set([2, 1, 0x03, 0xe8, 40, 0x7a, 0x0f]);
  const [left, right] = decodeSound(packet);
  const samples = [...left.subarray(0, 6)].map((sample) => Math.floor(sample * 32768));
  assert.deepEqual(samples, [1315, 1631, 1405, 1179, 1220, 1261]);
  assert.equal(right, left);
});

test("a later packet decodes alone to nearly the same sound", () => {
  for (const divisor of [1, 2, 3]) {
    const encoder = new Adpcm(0, 0);
    const sent = tone(200, FRAMES);
    encodeSound([sent, sent], divisor, [encoder]);
    const [heard] = decodeSound(encodeSound([sent, sent], divisor, [encoder]));
    assert.ok(largestError(sent, heard) < 0.02);
  }
});

test("a tone on the left stays there in stereo, and is halved in a mix", () => {
  const sent = [tone(200, FRAMES), new Float32Array(FRAMES)];
  const hear = (encoders) => {
    encodeSound(sent, 1, encoders);
    return decodeSound(encodeSound(sent, 1, encoders));
  };
  const [left, right] = hear([new Adpcm(0, 0), new Adpcm(0, 0)]);
  assert.ok(largestError(sent[0], left) < 0.02 && largestError(sent[1], right) < 0.001);
  const halved = sent[0].map((sample) => sample / 2);
  assert.ok(largestError(halved, hear([new Adpcm(0, 0)])[1]) < 0.02);
});

test("Opus's parameters are set beside the others, or in a line of their own", () => {
  const sdp = (line) => `a=fmtp:11 other=1\r\na=rtpmap:111 opus/48000/2\r\n${line}a=ssrc:1\r\n`;
  assert.equal(
    decodingStereo(sdp("a=fmtp:111 stereo=0; minptime=10;\r\n")),
    sdp("a=fmtp:111 stereo=1;minptime=10\r\n"),
  );
  assert.equal(
    encodingMusic(sdp("")),
    sdp("a=fmtp:111 stereo=1;usedtx=0;maxaveragebitrate=96000\r\n"),
  );
  assert.equal(encodingMusic("a=rtpmap:96 VP8/90000\r\n"), "a=rtpmap:96 VP8/90000\r\n");
});

test("a level meter spans 60 dB", () => {
  const levels = [0, 0.001, -(0.001 ** 0.5), 1, 2].map((peak) => levelOf(Float32Array.of(0, peak)));
  assert.deepEqual(
    levels.map((level) => level.toFixed(2)),
    ["0.00", "0.00", "0.50", "1.00", "1.00"],
  );
});

test("any bytes give a whole packet of sound or none", () => {
  const bodies = fc
    .constantFrom(0, 1, 323, 483, 963, 1926)
    .chain((length) => fc.uint8Array({ minLength: length, maxLength: length }));
  const property = fc.property(fc.nat(4), fc.nat(3), bodies, (divisor, channels, body) => {
    for (const samples of decodeSound(Uint8Array.of(divisor, channels, ...body)) ?? []) {
      assert.equal(samples.length, FRAMES);
      assert.ok(samples.every((sample) => Math.abs(sample) <= 1));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("resampling in pieces gives one smooth tone", () => {
  for (const [from, to] of [
    [48_000, 44_100],
    [44_100, 48_000],
    [48_000, 48_000],
    [16_000, 48_000],
  ]) {
    const resampler = new Resampler(from, to);
    // The output is one input sample late.
    const input = tone(300, 10_241, from).subarray(1);
    const output = Array.from({ length: 10 }, (_, i) => [
      ...resampler.convert(input.subarray(1024 * i, 1024 * (i + 1))),
    ]).flat();
    assert.ok(Math.abs(output.length - (10_240 * to) / from) <= 1);
    assert.ok(largestError(output, tone(300, output.length, to)) < 0.002);
  }
});

/** Plays 20 s of packets, and returns the delay of each one, or nothing if it was left out. */
function delays(arrivalOf) {
  const playout = new Playout();
  return Array.from({ length: 500 }, (_, i) => {
    const start = playout.schedule(0.04, 1 + arrivalOf(0.04 * i, i));
    return start && Math.round(1000 * (start - 1 - 0.04 * i));
  });
}

test("jitter within the margin loses no sound and makes no gap", () => {
  assert.deepEqual(new Set(delays((sent, i) => sent + (i % 7 === 3 ? 0.035 : 0))), new Set([120]));
});

test("the delay that a stall adds is gone within seconds", () => {
  const played = delays((sent) => (sent > 4 && sent < 7 ? 7 : sent));
  assert.ok(played.slice(175).every((delay) => !(delay > 540)));
  assert.ok(played.slice(300).every((delay) => !(delay > 200)));
  assert.ok(played.slice(300).filter(Boolean).length >= 198);
});

test("a sender whose clock is fast builds up no delay", () => {
  const playout = new Playout();
  for (let i = 0; i < 50_000; i++) {
    const now = 1 + 0.0399 * i;
    assert.ok((playout.schedule(0.04, now) ?? now) - now < 0.18);
  }
});
