import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { draftSteps } from "../app/picture/draft-scaler.ts";
import { overlaps } from "../app/picture/rects.ts";
import { REST_MS, ScalingPlan, VideoCover } from "../app/picture/scaling-plan.ts";
import { Shrinker } from "../app/picture/shrinker.ts";

const [BLACK, WHITE] = [0xff000000, 0xffffffff];
const SEEDED = { seed: 1, numRuns: 200 };
const SCREEN = { width: 1920, height: 1080 };
const WINDOW = { width: 900, height: 506 };

const whole = ({ width, height }) => ({ x: 0, y: 0, width, height });
const reds = ({ pixels }) => Array.from(pixels, (pixel) => pixel & 255);

function painted(width, height, colour) {
  const pixels = new Uint32Array(width * height).map((_, i) =>
    colour(i % width, Math.floor(i / width)),
  );
  return { width, height, pixels };
}

function scaled({ width, height }, ratio) {
  const side = (length) => Math.max(1, Math.round(length * ratio));
  return { width: side(width), height: side(height) };
}

function shrunk(bitmap, ratio) {
  const to = scaled(bitmap, ratio);
  return new Shrinker(bitmap, to).shrink(bitmap, whole(to));
}

function paste(into, part, { x, y }) {
  for (let row = 0; row < part.height; row++) {
    const pixels = part.pixels.subarray(row * part.width, (row + 1) * part.width);
    into.pixels.set(pixels, (y + row) * into.width + x);
  }
}

const rectIn = ({ width, height }) =>
  fc.tuple(fc.nat(width - 1), fc.nat(height - 1), fc.nat(), fc.nat()).map(([x, y, w, h]) => ({
    x,
    y,
    width: 1 + (w % (width - x)),
    height: 1 + (h % (height - y)),
  }));
const anyRatio = fc.integer({ min: 1, max: 100 }).map((percent) => percent / 100);

for (const ratio of [0.05, 0.13, 0.26, 0.33, 0.47, 0.5, 0.6, 0.75, 0.9, 0.99]) {
  test(`one-pixel lines are an even grey at ${ratio}`, () => {
    for (const [isWhite, grey] of [
      [(x) => x % 2, 128],
      [(_, y) => y % 2, 128],
      [(x, y) => (x + y) % 2, 128],
      [(x, y) => x % 2 && y % 2, 64],
    ]) {
      const lines = painted(240, 135, (x, y) => (isWhite(x, y) ? WHITE : BLACK));
      assert.deepEqual(new Set(reds(shrunk(lines, ratio))), new Set([grey]));
    }
  });
}

for (const ratio of [0.26, 0.47, 0.6, 0.75, 0.9]) {
  test(`a thin stroke stays, and an edge stays sharp, at ${ratio}`, () => {
    for (let column = 40; column < 60; column++) {
      const row = (isBlack) =>
        reds(
          shrunk(
            painted(100, 1, (x) => (isBlack(x) ? BLACK : WHITE)),
            ratio,
          ),
        );
      assert.ok(255 - Math.min(...row((x) => x === column)) > (255 * ratio) / 2);
      assert.ok(row((x) => x < column).filter((red) => red > 32 && red < 224).length <= 2);
    }
  });
}

test("lines that are too close to show fade instead of making bands", () => {
  const lines = painted(300, 1, (x) => (x % 3 ? WHITE : BLACK));
  assert.ok(
    reds(shrunk(lines, 0.47))
      .slice(3, -3)
      .every((red) => Math.abs(red - 170) < 6),
  );
});

test("a plain colour stays as it is", () => {
  const side = fc.integer({ min: 1, max: 50 });
  fc.assert(
    fc.property(side, side, anyRatio, fc.nat(0xffffff), (width, height, ratio, colour) => {
      const plain = painted(width, height, () => BLACK + colour);
      assert.deepEqual(new Set(shrunk(plain, ratio).pixels), new Set([BLACK + colour]));
    }),
    SEEDED,
  );
});

test("scaling only what a change affects equals scaling everything", () => {
  const size = { width: 61, height: 47 };
  fc.assert(
    fc.property(anyRatio, rectIn(size), (ratio, rect) => {
      const bitmap = painted(61, 47, (x, y) => BLACK + ((x * y * 7919) % 0xffffff));
      const shown = shrunk(bitmap, ratio);
      paste(
        bitmap,
        painted(rect.width, rect.height, () => WHITE),
        rect,
      );
      const shrinker = new Shrinker(bitmap, shown);
      const area = shrinker.affected(rect);
      paste(shown, shrinker.shrink(bitmap, area), area);
      assert.deepEqual(shown, shrunk(bitmap, ratio));
    }),
    SEEDED,
  );
});

for (const [width, steps] of [
  [1728, [1919, 1728]],
  [961, [1919, 961]],
  [960, [960, 960]],
  [900, [960, 900]],
  [500, [960, 959, 500]],
  [390, [960, 480, 390]],
]) {
  test(`a draft ${width} pixels wide goes through ${steps}`, () =>
    assert.deepEqual(
      draftSteps(SCREEN, scaled(SCREEN, width / 1920)).map((step) => step.width),
      steps,
    ));
}

function takeAllRested(plan, now) {
  const area = plan.takeRested(now);
  return area ? [area, ...takeAllRested(plan, now)] : [];
}

test("a keystroke is sharp at once, and a scroll when it has come to rest", () => {
  const plan = new ScalingPlan(SCREEN, WINDOW, new VideoCover());
  const typed = plan.changed([{ x: 640, y: 320, width: 8, height: 18 }], [], 0);
  assert.deepEqual(typed, { sharp: [{ x: 297, y: 146, width: 10, height: 16 }], draft: [] });
  assert.equal(plan.dueAt, Infinity);

  for (const now of [0, 33, 66]) {
    assert.deepEqual(plan.changed([whole(SCREEN)], [], now), { sharp: [], draft: [whole(WINDOW)] });
  }
  assert.equal(plan.dueAt, 66 + REST_MS);
  assert.equal(plan.takeRested(65 + REST_MS), undefined);
  const sharpened = takeAllRested(plan, 66 + REST_MS);
  assert.equal(
    sharpened.reduce((sum, { width, height }) => sum + width * height, 0),
    WINDOW.width * WINDOW.height,
  );
  assert.equal(plan.dueAt, Infinity);
});

test("old exact pixels never replace video, and all is sharp once the video has gone", () => {
  const rects = fc.array(rectIn(SCREEN), { maxLength: 40 });
  fc.assert(
    fc.property(anyRatio, rectIn(SCREEN), rects, (ratio, film, patches) => {
      const video = new VideoCover();
      const plan = new ScalingPlan(SCREEN, scaled(SCREEN, ratio), video);
      const beside = patches.filter((patch) => !overlaps(patch, film));
      video.add(film);
      for (const patch of beside) {
        video.remove(patch);
      }
      const { sharp } = plan.changed(beside, [film], 0);
      for (const area of [...sharp, ...takeAllRested(plan, REST_MS)]) {
        assert.ok(!overlaps(plan.shrinker.sources(area), film));
      }
      assert.equal(plan.dueAt, Infinity);

      video.remove(film);
      assert.equal(plan.dueAt, REST_MS);
    }),
    { ...SEEDED, numRuns: 50 },
  );
});

test("video stays wherever exact pixels have not replaced it", () => {
  const size = { width: 12, height: 9 };
  const paints = fc.array(fc.tuple(fc.boolean(), rectIn(size)));
  fc.assert(
    fc.property(paints, fc.nat(11), fc.nat(8), (all, x, y) => {
      const video = new VideoCover();
      const pixel = { x, y, width: 1, height: 1 };
      for (const [isVideo, rect] of all) {
        video[isVideo ? "add" : "remove"](rect);
      }
      const [expected = false] = all.findLast(([, rect]) => overlaps(rect, pixel)) ?? [];
      assert.equal(video.touches(pixel), expected);
    }),
    SEEDED,
  );
});
