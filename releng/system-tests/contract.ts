// The contract that every capture provider and every input provider keeps. Each platform's test
// file calls these functions for its own. `t` is always the test's context.
import assert from "node:assert/strict";
import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { codePage } from "../rig/artwork.ts";
import { contractPlugin } from "../rig/plugins.ts";
import { temporaryFolder, until } from "../rig/processes.ts";
import { clipboardContract, heldKeysContract, sendInput } from "./keys-contract.ts";
import {
  becomes,
  eventuallyEquals,
  forceSignal,
  resembles,
  share,
  showsFidelity,
  visit,
} from "./support.ts";

const SCALE = 65_536;
const [SHIFT, CONTROL, ALT] = [1, 2, 4];
const W = "w".charCodeAt(0);
const nothing = () => Promise.resolve();

/** Installs the plug-in that checks each call of a provider, and returns the data folder. */
export function dataWithChecker(data = temporaryFolder()) {
  mkdirSync(join(data, "plugins"), { recursive: true });
  copyFileSync(contractPlugin(), join(data, "plugins/contract_1.0.0.jar"));
  return data;
}

/**
 * Shares a source through that plug-in, to a guest in the browser. `consent` answers the desktop's
 * dialog, if it has one. The result is what the two contracts take as `room`.
 */
export async function shareChecked(t, browser, launch, source, consent = nothing) {
  const data = dataWithChecker(launch.data);
  const host = await share(t, { ...launch, data }, `checked:${source}`, "--admit=link");
  const guest = await visit(t, browser, `${host.link}&name=Ada`);
  await consent();
  await reportingErrors(host, () => guest.reach("live"));
  return { host, guest };
}

/** A broken promise ends the source, and the host's error says which one it was. */
async function reportingErrors(host, steps) {
  const failure = await steps().catch((error) => error);
  assert.deepEqual(
    host.events.filter(({ event }) => event === "error"),
    [],
  );
  if (failure instanceof Error) {
    throw failure;
  }
}

/**
 * The steps for a source that shows a `Probe`: a page, a change of a few pixels in each far corner,
 * and another page. `view` cuts out what the source shows of the probe's picture.
 */
export function probeSteps(probe, { width, height }, view = (picture) => picture) {
  const page = codePage(width, height, { seed: 7, subpixel: true });
  const dot = (x, y) => () => {
    page.pixels[y * width + x] ^= 0xffffff;
    probe.show(page, { x, y, width: 1, height: 1 });
    return view(page);
  };
  const whole = (picture) => () => {
    probe.show(picture);
    return view(picture);
  };
  return [
    whole(page),
    dot(width - 1, height - 1),
    dot(0, 0),
    dot(width >> 1, height >> 1),
    whole(codePage(width, height, { seed: 8, light: true })),
  ];
}

/**
 * Each step changes the source, and returns what the guest must then see: pixel for pixel, or
 * within `decibels` if the source is not exact. Meanwhile, the plug-in checks every frame.
 */
export function captureContract({ host, guest }, steps, decibels) {
  return reportingErrors(host, async () => {
    for (const step of steps) {
      const expected = await step();
      await (decibels
        ? resembles(() => guest.picture(), expected, decibels)
        : becomes(() => guest.picture(), expected));
    }
    await showsFidelity(guest, decibels ? "Reduced" : "Exact");
  });
}

/**
 * A guest controls a source that shows the whole of a `Probe`, whose size is `size`.
 *
 * - `takeBack` does what the presenter does at the desktop to end control.
 * - `consent` answers the desktop's dialog after a grant, if it has one.
 * - `text` has the characters that this desktop can type.
 * - `tolerance` is how far a click may be off, for rounding on a scaled screen.
 * - `repeatsItself` says that the desktop's programs repeat a held key by themselves.
 * - `underWine` leaves out what Wine cannot show.
 * - `clipboard` has the options of `clipboardContract`, which is run only with them.
 * - `more` has the desktop's own checks, while the guest has control.
 */
export async function inputContract(room, probe, size, options) {
  const { takeBack, consent = nothing, text = "Hi, yz@{|} äß é Жя 山 €", tolerance = 0 } = options;
  const { host, guest } = room;
  const send = (...lines) => sendInput(guest, ...lines);
  const sendWithoutControl = (...lines) => forceSignal(guest, "control", lines.join("\n"));
  const fraction = (at, side) => Math.floor(((at + 0.5) / side) * SCALE);
  const at = (x, y) => `${fraction(x, size.width)} ${fraction(y, size.height)}`;
  const near = (event, x, y) => Math.max(Math.abs(event.x - x), Math.abs(event.y - y)) <= tolerance;
  const [x, y] = [size.width >> 2, size.height >> 1];
  /** Waits for exactly this input, as "TYPE BUTTON-OR-CHARACTER MODIFIERS". */
  const gets = async (...expected) => {
    const seen = [];
    const describe = ({ type, button, character, code, modifiers }) =>
      `${type} ${button ?? (character ? String.fromCharCode(character) : code)} ${modifiers}`;
    await eventuallyEquals(() => {
      seen.push(...probe.takeInput());
      return seen.map(describe);
    }, expected);
    return seen;
  };
  const grant = async () => {
    await guest.press("#control");
    host.type(`grant ${(await host.next("controlRequested")).participant}`);
    await guest.reads("#signs", "You have control");
    await consent();
    // Input is dropped until the desktop has agreed. Two spots make sure that the pointer moves.
    const earlier = probe.events.length;
    await until("the pointer to follow", async () => {
      await send(`move ${at(x + 9, y + 9)} 0 0`, `move ${at(x, y)} 0 0`);
      return probe.events
        .slice(earlier)
        .some((event) => event.type === "move" && near(event, x, y));
    });
  };

  probe.takeInput();
  await sendWithoutControl(`down ${at(x, y)} 1 0`, `up ${at(x, y)} 1 0`, "key u78 0");
  await grant();
  await until("the cursor, apart from the picture", async () => {
    // Under load, a stream's last report of the pointer may not arrive until the next move.
    await send(`move ${at(x + 1, y)} 0 0`, `move ${at(x, y)} 0 0`);
    const { width } = await guest.picture();
    const [left, top] = await guest.spotOf((x * width) / size.width, (y * width) / size.width);
    const box = await guest.page.$eval("#cursor", (it) => it.getBoundingClientRect().toJSON());
    return box.width > 0 && Math.hypot(box.left - left, box.top - top) <= box.width + box.height;
  });

  const [right, bottom] = [size.width - 1, size.height - 1];
  for (const [button, column, row] of [
    [1, right, bottom],
    [2, right, 0],
    [3, 0, bottom],
    [1, 0, 0],
  ]) {
    await send(`down ${at(column, row)} ${button} 0`, `up ${at(column, row)} ${button} 0`);
    const [down] = await gets(`down ${button} 0`, `up ${button} 0`);
    assert.ok(near(down, column, row), `${JSON.stringify(down)} is at ${column},${row}`);
  }
  for (const [button, modifiers] of [
    [5, 0],
    [4, CONTROL],
  ]) {
    await send(`wheel ${at(x, y)} ${button} ${modifiers}`);
    await gets(`wheel ${button} ${modifiers}`);
  }

  await send(...[...text].map((each) => `key u${each.codePointAt(0).toString(16)} 0`));
  let typed = "";
  await eventuallyEquals(() => {
    typed += String.fromCharCode(...probe.takeInput().map(({ character }) => character));
    return typed;
  }, text);
  const swtArrowLeft = (1 << 24) + 3;
  await send(`key F2 ${CONTROL | ALT}`, `key End ${CONTROL | ALT}`);
  await send(`key u61 ${CONTROL}`, `key ArrowLeft ${SHIFT}`, "key Enter 0");
  await gets(`key \x01 ${CONTROL}`, `key ${swtArrowLeft} ${SHIFT}`, "key \r 0");

  // Whatever ends control, nothing stays held down, and nothing more arrives.
  for (const end of [() => host.type("revoke"), takeBack]) {
    await send(`down ${at(x, y)} 1 ${SHIFT}`);
    await gets(`down 1 ${SHIFT}`);
    await send(`keydown u57 ${SHIFT}`);
    await until("the key's press", () => probe.typed() !== "");
    await end();
    await host.next("controlEnded", { reason: "revoked" });
    await until("the button's release", () => probe.takeInput().some(({ type }) => type === "up"));
    await until("the key's release", () => !probe.held.has(W));
    probe.takeInput();
    await guest.seesToast("no longer");
    await sendWithoutControl("key u78 0");
    await grant();
    await send("key u79 0");
    await gets("key y 0");
  }

  // The grab of a hot key takes the releases of its modifiers.
  probe.held.clear();
  // These come last, because the viewer's keep-alives would release what `send` has pressed.
  if (options.clipboard) {
    await clipboardContract(room, probe, options.clipboard);
  }
  await options.more?.();
  await heldKeysContract(room, probe, options);
  host.type("revoke");
  await host.next("controlEnded", { reason: "revoked" });
}
