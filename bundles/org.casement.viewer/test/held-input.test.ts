import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { HeldInput } from "../app/tools/held-input.ts";
import { isPaste } from "../app/tools/keys.ts";

const FLAGS = { Shift: "shiftKey", Control: "ctrlKey", Alt: "altKey", Meta: "metaKey" };

/** Plays steps such as "+w", "-W/KeyW", "tick", "blur" and "move", and returns the lines. */
function play(steps, { canHold = true, isApple = false } = {}) {
  const lines = [];
  const input = new HeldInput((line) => lines.push(line), canHold, isApple);
  const flags = {};
  for (const step of steps) {
    const [key, code = key] = step.slice(1).split("/");
    const down = step.startsWith("+");
    flags[FLAGS[key] ?? key] = down;
    const event = { ...flags, key, code, getModifierState: (name) => flags[name] === true };
    const bits = Object.values(FLAGS).reduce((sum, flag, i) => sum + (flags[flag] ? 1 << i : 0), 0);
    const others = {
      tick: () => input.keepAlive(),
      blur: () => input.releaseKeys(),
      move: () => input.pointer(`move 1 1 0 ${bits}`),
      click: () => input.pointer(`down 1 1 1 ${bits}`),
    };
    (others[step] ?? (() => (down ? input.keyDown(event) : input.keyUp(event))))();
  }
  return lines;
}

for (const [what, steps, lines, options] of [
  [
    "a held key repeats, is kept alive, and its release is confirmed once",
    "+w +w tick -w tick tick",
    "keydown u77 0, keydown u77 0, held u77, keyup u77 0, held",
  ],
  [
    "Shift is let go first",
    "+Shift +W/KeyW -Shift -w/KeyW",
    "keydown Shift 1, keydown u57 1, keyup Shift 0, keyup u57 0",
  ],
  [
    "Shift changes a repeat",
    "+w/KeyW +Shift +W/KeyW -W/KeyW",
    "keydown u77 0, keydown Shift 1, keydown u57 1, keyup u77 1, keyup u57 1",
  ],
  [
    "two keys of one name",
    "+Enter +Enter/NumpadEnter -Enter tick -Enter/NumpadEnter",
    "keydown Enter 0, keydown Enter 0, held Enter, keyup Enter 0",
  ],
  ["Ctrl-hover", "+Control move -Control", "keydown Control 2, move 1 1 0 2, keyup Control 0"],
  ["a button is kept alive at once", "+\u00a0 click", "keydown ua0 0, down 1 1 1 0, held ua0 1"],
  [
    "the focus goes",
    "+Control +a blur",
    "keydown Control 2, keydown u61 2, keyup u61 2, keyup Control 0",
  ],
  ["the guest's own Alt+Tab", "+Alt tick blur", ""],
  ["the guest's own Super", "+Meta tick tick blur", ""],
  ["the guest's own change of layout", "+Alt +Shift -Shift -Alt", "keydown Shift 1, keyup Shift 0"],
  ["Super is tapped", "+Meta -Meta", "keydown Meta 8, keyup Meta 0"],
  ["Alt is held", "+Alt tick tick", "keydown Alt 4, held Alt"],
  ["Alt and a letter", "+Alt +f -f -Alt", "keydown Alt 4, keydown u66 4, keyup u66 4, keyup Alt 0"],
  [
    "AltGr on Windows",
    "+Control +AltGraph +@/KeyQ -q/KeyQ",
    "keydown Control 2, keyup Control 0, keydown u40 0, keyup u40 0",
  ],
  ["a dead key", "+Dead/Quote -Dead/Quote +é/KeyE -e/KeyE", "keydown ue9 0, keyup ue9 0"],
  ["a phone's keyboard", "+a/ +Unidentified/ tick", "key u61 0"],
  [
    "a Mac reports no release under Command",
    "+w +Meta +c -Meta",
    "keydown u77 0, keydown Control 2, key u63 2, keyup u77 2, keyup Control 0",
    { isApple: true },
  ],
  ["a Mac's Option", "+Alt tick tick +€/KeyE -Alt", "keydown u20ac 0", { isApple: true }],
  [
    "a presenter of version 1",
    "+Shift +W click tick -W -Shift +Meta -Meta tick",
    "key u57 1, down 1 1 1 1",
    { canHold: false },
  ],
]) {
  test(`keys: ${what}`, () => assert.equal(play(steps.split(" "), options).join(", "), lines));
}

test("keep-alives name exactly what is down, and nothing is once the focus has gone", () => {
  const keys = [...Object.keys(FLAGS), "w/KeyW", "W/KeyW", "w/KeyZ", "Tab", "Dead", "AltGraph"];
  const step = fc.constantFrom("tick", "move", ...keys.flatMap((key) => [`+${key}`, `-${key}`]));
  const property = fc.property(fc.array(step, { size: "+1" }), fc.boolean(), (steps, isApple) => {
    const down = new Set();
    for (const line of play([...steps, "blur"], { isApple })) {
      const [verb, ...names] = line.split(" ");
      if (verb === "keydown") {
        down.add(names[0]);
      } else if (verb === "keyup") {
        assert.ok(down.delete(names[0]));
      } else if (verb === "held") {
        assert.deepEqual(new Set(names), down);
      }
    }
    assert.equal(down.size, 0);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

for (const [name, modifiers, metaKey, isApple, pastes] of [
  ["u76", 2, false, false, true],
  ["u56", 3, false, false, true],
  ["Insert", 1, false, false, true],
  ["u76", 2, true, true, true],
  ["u76", 2, false, true, false],
  ["u76", 6, false, false, false],
  ["Insert", 2, false, false, false],
]) {
  test(`${name} ${modifiers} with Command ${metaKey} on a Mac ${isApple} pastes: ${pastes}`, () =>
    assert.equal(isPaste({ name, modifiers }, { metaKey }, isApple), pastes));
}
