import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { bookmarkFragment } from "../app/bookmark.ts";
import { Batcher } from "../app/tools/batcher.ts";
import { strokeOf, strokesOf } from "../app/tools/keys.ts";
import { MarkModel, parseMarks } from "../app/tools/mark-model.ts";
import { RemotePointer } from "../app/tools/remote-pointer.ts";
import { toBox, toPicture } from "../app/ui/orientation.ts";

test("a point comes back from any orientation, and a quarter turn is clockwise", async () => {
  assert.deepEqual(toBox({ x: 0, y: 0 }, { turns: 1, mirrored: false }), { x: 1, y: 0 });
  const fraction = fc.nat(1024).map((n) => n / 1024);
  const property = fc.property(
    fraction,
    fraction,
    fc.nat(3),
    fc.boolean(),
    (x, y, turns, mirrored) => {
      assert.deepEqual(toPicture(toBox({ x, y }, { turns, mirrored }), { turns, mirrored }), {
        x,
        y,
      });
    },
  );
  await fc.assert(property, { seed: 1 });
});

for (const [what, event, isApple, line] of [
  ["a German Z", { key: "z", code: "KeyY" }, false, "key u7a 0"],
  [
    "AltGr on Windows",
    { key: "@", ctrlKey: true, altKey: true, altGraph: true },
    false,
    "key u40 0",
  ],
  ["Option on a Mac", { key: "€", altKey: true }, true, "key u20ac 0"],
  ["Command on a Mac", { key: "c", metaKey: true }, true, "key u63 2"],
  ["Ctrl+C in Russian", { key: "с", code: "KeyC", ctrlKey: true }, false, "key u63 2"],
  ["Ctrl+C with Caps Lock", { key: "C", ctrlKey: true }, false, "key u63 2"],
  ["Shift+Tab", { key: "Tab", shiftKey: true }, false, "key Tab 1"],
  ["Enter that ends a composition in Safari", { key: "Enter", keyCode: 229 }, true, undefined],
  ["a dead key", { key: "Dead" }, false, undefined],
  ["an input method", { key: "a", isComposing: true }, false, undefined],
]) {
  test(`the key line for ${what}`, () => {
    const stroke = strokeOf({ ...event, getModifierState: () => event.altGraph === true }, isApple);
    assert.equal(stroke && `key ${stroke.name} ${stroke.modifiers}`, line);
  });
}

test("text is typed by code point", () => {
  assert.deepEqual(
    strokesOf("🙂\r\n").map(({ name }) => name),
    ["u1f642", "Enter"],
  );
});

test("a touch becomes a click, a drag or a right click", (t) => {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const lines = [];
  const pointer = new RemotePointer(
    "t",
    (line) => lines.push(line.replace(/ \d+ \d+ (\d) \d+/, "$1")),
    false,
  );
  const touch = (method, clientX) =>
    pointer[method]("t", { x: 0.5, y: 0.5 }, { pointerType: "touch", clientX, clientY: 0 });
  for (const step of [
    "down 0",
    "move 2",
    "up 2",
    "down 0",
    "move 20",
    "up 20",
    "down 0",
    "rest",
    "up 0",
  ]) {
    const [method, x] = step.split(" ");
    t.mock.timers.tick(method === "rest" ? 700 : 10);
    if (x) {
      touch(method, Number(x));
    }
  }
  assert.equal(lines.join(), "down1,up1,down1,move0,move0,up1,down3,up3");
});

test("a batch keeps the order, and only the last of a run of moves", (t) => {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const sent = [];
  const batcher = new Batcher((text) => sent.push(text));
  for (const line of ["move 1", "move 2", "move 3", "down", "move 4"]) {
    batcher.add(line, line === "down" ? undefined : "move");
  }
  t.mock.timers.tick(30);
  assert.deepEqual(sent, ["move 1", "move 3\ndown\nmove 4"]);
});

test("fading strokes and pointers expire, and others stay until their author clears them", () => {
  const model = new MarkModel();
  const apply = (text) => parseMarks(text).map((mark) => model.apply(mark, 0));
  const shown = (now) =>
    model.shown(now).map(({ author, points, opacity }) => `${author} ${points} ${opacity}`);
  apply("g1 t point 0 5 5\ng1 t pen 1 1 1\ng2 t fade 1 2 2\ng1 t pen 1 3 3\ng1 t later 1\nodd");
  assert.deepEqual(shown(3500), ["g1 1,1,3,3 1", "g2 2,2 0.5", "g1 5,5 0.5"]);
  apply("g2 - clear 0");
  assert.deepEqual(shown(9000), ["g1 1,1,3,3 1"]);
  apply("g1 - clear 0");
  assert.deepEqual(shown(9000), []);
});

test("a bookmark keeps the guest's own options", () => {
  assert.equal(
    bookmarkFragment("http://a/#room=R&secret=new", "#secret=old&via=ws:x&view=bare", "Zoë"),
    "#secret=new&view=bare&room=R&name=Zo%C3%AB",
  );
});
