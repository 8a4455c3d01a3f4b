// The parts of contract.ts's `inputContract` for held keys and the clipboard. The guest has control.
import assert from "node:assert/strict";
import { until } from "../rig/processes.ts";
import { eventuallyEquals } from "./support.ts";

const CONTROL = 2;
const SWT_SHIFT = 1 << 17;
const SWT_CAPS_LOCK = (1 << 24) + 82;
const [W, D, SPACE] = [..."wd "].map((each) => each.charCodeAt(0));

/** Long enough for several parts in a pipe, and for X11's INCR protocol. */
const longText = (name) => `${name} äß\n${"Жя 山 😀\n".repeat(11_000)}`;

/** Sends lines of input as the viewer does. */
export function sendInput(guest, ...lines) {
  return guest.page.evaluate(
    (signal) => casement.room.localParticipant.signal("host", "control", signal),
    lines.join("\n"),
  );
}

/** The options are those of `inputContract`. */
export async function heldKeysContract({ host, guest }, probe, { repeatsItself, underWine }) {
  const { keyboard, mouse } = guest.page;
  const holds = (...codes) => eventuallyEquals(() => [...probe.held].sort(), codes.sort());
  const reports = (type) =>
    until(`the pointer's ${type}`, () => probe.events.find((event) => event.type === type));
  const [left, top] = await guest.spotOf(200, 200);
  await guest.page.focus("#keys");
  probe.takeInput();

  // A game: two keys, one of which repeats, and then Shift with them.
  for (const key of ["KeyW", "KeyD", "KeyD", "KeyD", "Shift", "KeyD"]) {
    await keyboard.down(key);
  }
  await holds(W, D, SWT_SHIFT);
  if (!repeatsItself) {
    await eventuallyEquals(() => probe.typed(), "wdddD");
  }
  assert.deepEqual(
    probe.events.filter(({ type, code }) => type === "keyUp" && [W, D, SWT_SHIFT].includes(code)),
    [],
  );
  await keyboard.up("KeyW");
  await keyboard.up("Shift");
  await holds(D);
  await keyboard.up("KeyD");
  await holds();
  assert.match(probe.typed(), repeatsItself ? /^w+d+D*d*$/ : /^wdddD$/);

  probe.takeInput();
  await keyboard.down("Space");
  await mouse.move(left, top);
  await mouse.down();
  await mouse.move(left + 20, top);
  await mouse.up();
  await reports("up");
  assert.deepEqual([...probe.held], [SPACE]);
  await keyboard.up("Space");
  await holds();
  probe.takeInput();

  // At each move of the pointer, Wine resets the modifiers to those of the X server's keyboard.
  if (underWine) {
    return;
  }
  await keyboard.down("Control");
  for (const [step, modifiers] of [
    [1, CONTROL],
    [-1, 0],
  ]) {
    probe.takeInput();
    // A desktop may merge moves or leave one out, so the pointer keeps moving, as in a hover.
    let moves = 0;
    await until(
      () => `a move with the modifiers ${modifiers}, after ${host.lines.at(-1)}`,
      async () => {
        await mouse.move(left + (moves++ % 20), top + 20 * step);
        return probe.events.some((it) => it.type === "move" && it.modifiers === modifiers);
      },
    );
    await keyboard.up("Control");
    await holds();
  }
  probe.takeInput();
}

/** The presenter's Caps Lock changes no held letter. `toggle` presses that key. */
export async function capsLockContract({ guest }, probe, toggle) {
  const keyDown = async (key, typed) => {
    await guest.page.keyboard.down(key);
    await eventuallyEquals(() => probe.typed().replaceAll("\0", ""), typed);
  };
  const toggled = async () => {
    probe.takeInput();
    toggle();
    await until("Caps Lock", () =>
      probe.events.some(({ type, code }) => type === "keyUp" && code === SWT_CAPS_LOCK),
    );
    probe.takeInput();
  };
  await toggled();
  await keyDown("a", "a");
  await keyDown("a", "aa");
  await keyDown("B", "aaB");
  await guest.page.keyboard.up("a");
  await guest.page.keyboard.up("B");
  await eventuallyEquals(() => probe.held.size, 0);
  await toggled();
}

/** Shares the clipboard, and returns what the guest pastes and what it has been sent. */
export async function shareClipboard({ host, guest }) {
  await guest.page.evaluate(() => {
    const texts = new Map();
    globalThis.clipboardTexts = texts;
    casement.room.on("signalled", (_, topic, line) => {
      const [kind, id, index, , base64] = line.split(" ");
      if (topic === "control.clipboard" && kind === "text") {
        texts.set(id, Object.assign(texts.get(id) ?? [], { [index]: base64 }));
      }
    });
  });
  host.type("clipboard on");
  await host.next("clipboardShared");
  await guest.reads("#signs", "and the clipboard");
  return {
    paste: (text) =>
      guest.page.$eval(
        "#keys",
        (keys, pasted) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", pasted);
          keys.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
        },
        text,
      ),
    received: async () =>
      (await guest.page.evaluate(() => [...clipboardTexts.values()])).map((parts) =>
        Buffer.concat(parts.map((part) => Buffer.from(part ?? "", "base64"))).toString(),
      ),
  };
}

/** `marks` are the formats by which this desktop's password managers mark a secret. */
export async function clipboardContract(room, probe, { marks, newline = "\n" }) {
  const { host, guest } = room;
  // Wayland lets a program copy only in answer to input.
  const copy = async (text, mark) => {
    await probe.willCopy(text.replaceAll("\n", newline), mark);
    await sendInput(guest, `key u63 ${CONTROL}`);
    await until("the probe to copy", () => probe.takeInput().some(({ type }) => type === "copied"));
  };
  await copy("older");
  const { paste, received } = await shareClipboard(room);
  const arrives = async (text) => {
    await copy(text);
    await until(`${text.slice(0, 9)} to arrive`, async () => (await received()).at(-1) === text);
  };
  // Casement stops the guest's Ctrl+V once it has seen a text that must not leave.
  const isWithheld = async (text, mark) => {
    await copy(text, mark);
    await until(`${text} to be withheld`, async () => {
      probe.takeInput();
      await sendInput(guest, `key u76 ${CONTROL}`, "key u6d 0");
      await until("the key after the paste", () => probe.typed().endsWith("m"));
      return probe.typed() === "m";
    });
  };

  await paste(longText("guest"));
  assert.ok((await probe.nextPaste()) === longText("guest").replaceAll("\n", newline));
  await arrives(longText("host"));
  // A clipboard manager offers older text anew, and drops the mark of a secret.
  const hidden = [["older"], ...marks.map((mark) => [`secret of ${mark}`, mark])];
  hidden.push([hidden[1][0]]);
  for (const [index, [text, mark]] of hidden.entries()) {
    await isWithheld(text, mark);
    await arrives(`public ${index}`);
  }
  // GNOME refills the clipboard between two copies, so a text may come twice.
  assert.deepEqual(
    [...new Set(await received())].map((text) => text.slice(0, 20)),
    [longText("host").slice(0, 20), ...hidden.map((_, index) => `public ${index}`)],
  );
  host.type("clipboard off");
  await host.next("clipboardUnshared");
  probe.takeInput();
}
