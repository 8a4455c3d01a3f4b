import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { Viewport } from "../app/ui/viewport.ts";

function viewport(picture, window) {
  const created = new Viewport();
  created.setPicture({ width: picture[0], height: picture[1] });
  created.setWindow({ width: window[0], height: window[1] });
  return created;
}

test("fits and centres", () => {
  assert.deepEqual(viewport([1920, 1080], [960, 1000]).box, {
    x: 0,
    y: 230,
    width: 960,
    height: 540,
  });
});

test("zooming keeps the point under the pointer", () => {
  const view = viewport([2000, 1000], [1000, 500]);
  view.zoomTo(1, { x: 250, y: 400 });
  assert.deepEqual(view.box, { x: -250, y: -400, width: 2000, height: 1000 });
});

test("steps lead to round scales and stop at the fit", () => {
  const view = viewport([2000, 1000], [1200, 600]);
  const scales = [1, 1, 1, -1, -1, -1, -1].map((direction) => {
    view.step(direction);
    return view.scale;
  });
  assert.deepEqual(scales, [0.67, 0.75, 1, 0.75, 0.67, 0.6, 0.6]);
});

test("actual size is on whole pixels and never leaves a gap, however it is panned", async () => {
  const size = fc.tuple(fc.integer({ min: 50, max: 4000 }), fc.integer({ min: 50, max: 4000 }));
  const drag = fc.double({ min: -5000, max: 5000, noNaN: true });
  const property = fc.property(
    size,
    size,
    fc.array(fc.tuple(drag, drag)),
    (picture, window, drags) => {
      const view = viewport(picture, window);
      view.zoomTo(1);
      for (const [dx, dy] of drags) {
        view.pan(dx, dy);
      }
      const { x, y, width, height } = view.box;
      assert.deepEqual([width, height], picture);
      assert.ok(Number.isInteger(x) && Number.isInteger(y));
      assert.ok(width > window[0] ? x <= 0 && x + width >= window[0] : x >= 0);
      assert.ok(height > window[1] ? y <= 0 && y + height >= window[1] : y >= 0);
    },
  );
  await fc.assert(property, { seed: 1 });
});
