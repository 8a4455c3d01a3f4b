import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { Compositor } from "../app/picture/compositor.ts";

const ROWS = 4;

/** A picture one pixel wide, in which each pixel holds the time at which the host captured it. */
function screen() {
  const shown = [];
  const history = [];
  let bitmap = { pixels: [] };
  const paint = ({ y, height }, value) => {
    for (let row = y; row < y + height; row++) {
      shown[row] = value(row);
    }
  };
  const compositor = new Compositor(
    {
      setBitmap: (shownBitmap) => {
        bitmap = shownBitmap;
      },
      paint: (rects) => rects.map((rect) => paint(rect, (row) => bitmap.pixels[row])),
      paintVideo: (time, run) => paint(run.visible, () => time),
    },
    { playing: () => undefined, isMidUpdate: () => false },
  );
  return { compositor, history, snapshot: () => shown.length > 0 && history.push([...shown]) };
}

/** Returns what a host sends on each lane for these steps. */
function hostOutput(steps) {
  const [updates, frames] = [[], []];
  let video = null;
  steps.forEach((step, index) => {
    const time = index + 1;
    let exact = video ? video.visible.y : ROWS;
    if (step === "start") {
      video = { number: time, width: 2, frameHeight: time, visible: { y: 0, height: ROWS } };
      exact = 0;
    } else if (video && step !== "change") {
      exact = step === "slice" ? exact + 1 : ROWS;
      video = exact < ROWS ? { ...video, visible: { y: exact, height: ROWS - exact } } : null;
    }
    updates.push({ time, exact, video });
    // Once exact pixels start to replace the video, the host sends no newer frame in that run.
    if (video?.visible.y === 0) {
      frames.push({ source: time, width: 2, height: video.frameHeight, close: () => undefined });
    }
  });
  return { updates, frames };
}

test("a change of lane never shows an older picture or a blank, however the lanes race", async () => {
  const steps = fc.array(fc.constantFrom("change", "change", "start", "slice", "stop"), {
    size: "medium",
  });
  const race = fc.array(
    fc.constantFrom("update", "update", "frame", "frame", "loss", "away", "back"),
    { size: "large" },
  );
  const property = fc.property(steps, race, (plan, turns) => {
    const { updates, frames } = hostOutput([...plan, "stop"]);
    const { compositor, history, snapshot } = screen();
    const bitmap = { width: 1, height: ROWS, pixels: new Array(ROWS).fill(0) };
    while (updates.length + frames.length > 0) {
      const turn = turns.shift() ?? (updates.length > 0 ? "update" : "frame");
      if (turn === "away" || turn === "back") {
        compositor.setVisible(turn === "back");
      }
      const next = (turn === "update" ? updates : frames).shift();
      if (next && turn === "update") {
        bitmap.pixels.fill(next.time, 0, next.exact);
        compositor.update({ bitmap, video: next.video, changed: [{ y: 0, height: next.exact }] });
      } else if (next && turn === "frame") {
        compositor.videoFrame(next);
      }
      snapshot();
    }

    compositor.setVisible(true);
    snapshot();

    history.forEach((picture, index) => {
      assert.ok(
        picture.every((time, row) => time >= (history[index - 1]?.[row] ?? 1)),
        `${history.join(" ")}`,
      );
    });
    assert.deepEqual(history.at(-1), new Array(ROWS).fill(plan.length + 1));
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
