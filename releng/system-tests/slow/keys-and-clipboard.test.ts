// Guests press real keys on a display of their own, and an editor runs on the presenter's.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { stop, temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import {
  closeAfter,
  eventuallyEquals,
  openWorkbench,
  saveScreenshot,
  visit,
  warns,
} from "../support.ts";

const [far, near] = await Promise.all([
  Display.open({ width: 640, height: 400, windowManager: true }),
  Display.open({ width: 1300, height: 860, windowManager: true }),
]);
const [host, program] = await Promise.all([
  Product.share(["--source", "screen", "--admit=link", "--https"], far),
  chromium({ env: far.env, flags: ["--window-size=640,400", "--window-position=0,0"] }),
]);
after(async () => {
  await Promise.all([host.close(), program.close()]);
  await Promise.all([far.close(), near.close()]);
});

const [editor] = await program.pages();
await editor.setContent(`<title>Editor</title><textarea autofocus spellcheck=false
  style="position:fixed;inset:0;width:100%;height:100%"></textarea>`);
await editor.evaluate(() => {
  const area = document.querySelector("textarea");
  area.focus();
  Object.assign(globalThis, { area, hover: false, pasted: [], copyImage: false });
  area.onmousemove = (event) => Object.assign(globalThis, { hover: event.ctrlKey });
  area.onpaste = (event) => {
    const text = event.clipboardData.getData("text/plain");
    pasted.push(text || event.clipboardData.getData("text/html").match(/<img/)?.[0]);
    // Laying out a megabyte would only slow the test down.
    return text.length < 1000;
  };
  area.oncopy = (event) => {
    if (copyImage) {
      event.clipboardData.setData("text/html", "<img alt=chart>");
      event.preventDefault();
    }
  };
});

await until("the editor's focus", () => {
  far.run("xdotool", "mousemove", "320", "340", "click", "1", "type", "a");
  return editor.evaluate(() => area.value !== "");
});

const xdotool = (...args) => near.run("xdotool", ...args.map(String));
const holds = (text) => eventuallyEquals(() => editor.evaluate(() => area.value), text);
const fill = (text) => editor.evaluate((value) => Object.assign(area, { value }) && null, text);
const heldKeys = () =>
  far.run("xinput", "query-state", "Virtual core XTEST keyboard").match(/=down/g)?.length ?? 0;
const keysDown = (count) => eventuallyEquals(heldKeys, count);
const screenshot = (name) => saveScreenshot(`control-${name}`, near.framebuffer.read());
const longText = (word) => `${word} é山🙂\n`.repeat((1 << 20) / 16);

const file = join(temporaryFolder(), "text");

/** xclip serves a long text to one reader at a time, so this does not read it back. */
function offer(display, text) {
  writeFileSync(file, text);
  display.run("sh", "-c", 'xclip -selection clipboard "$0" >/dev/null 2>&1', file);
}

function copy(display, text) {
  offer(display, text);
  return hasClipboard(display, text);
}

function hasClipboard(display, text) {
  return until(`"${text.slice(0, 40)}" on the clipboard`, () => {
    // A reader waits for ever if the owner changes under it.
    display.run("sh", "-c", 'timeout 5 xclip -o -selection clipboard > "$0"', file);
    return readFileSync(file, "utf8") === text;
  });
}

async function lastPasteIs(text) {
  await until(`a paste of "${text.slice(0, 40)}"`, () =>
    editor.evaluate((wanted) => pasted.pop() === wanted, text),
  );
}

async function openGuest(t, link) {
  const flags = ["--ignore-certificate-errors"];
  const browser = closeAfter(t, await chromium({ env: near.env, flags }));
  const guest = await visit(t, browser, `${link}&name=Ada`, "live", (page) =>
    page.setViewport(null),
  );
  await near.focuses("Casement - Chromium");
  const grant = async (what = "") => {
    await guest.press("#control");
    host.type(`grant ${(await host.next("controlRequested")).participant} ${what}`);
    await guest.reads("#signs", "You have control");
  };
  await fill("");
  return { guest, grant };
}

/** Moves the real pointer to where the picture has the editor. */
function pointAtEditor(offset = 0) {
  const { x, y, width, height } = near.areaOf(xdotool("getactivewindow"));
  xdotool("mousemove", x + (width >> 1) + offset, y + ((height * 3) >> 2) - 60);
}

test("a guest on a plain-http page", async (t) => {
  await copy(far, "older");
  const { guest, grant } = await openGuest(t, host.link.replace("https:", "http:"));
  assert.equal(await guest.page.evaluate(() => isSecureContext), false);
  await grant();

  await t.test("holds keys, until they let go, look away or go silent", async () => {
    xdotool("keydown", "Shift_L", "keydown", "w");
    await keysDown(2);
    xdotool("keyup", "Shift_L", "keyup", "w");
    await keysDown(0);
    await until("the letter", () => editor.evaluate(() => area.value.startsWith("W")));

    xdotool("keydown", "Control_L");
    pointAtEditor();
    pointAtEditor(9);
    await until("Ctrl-hover", () => editor.evaluate(() => hover));
    xdotool("click", 1);
    pointAtEditor();
    await keysDown(1);
    const other = near.start("xev");
    await keysDown(0);
    xdotool("keyup", "Control_L");
    await stop(other);
    await until("the focus", () => guest.page.evaluate(() => document.hasFocus()));

    xdotool("keydown", "Control_L");
    await keysDown(1);
    await guest.page.evaluate(() => {
      casement.room.localParticipant.signal = () => undefined;
    });
    await keysDown(0);
    xdotool("keyup", "Control_L");
    await guest.page.evaluate(() => delete casement.room.localParticipant.signal);
  });

  await t.test("pastes nothing while the clipboard is refused, but can type", async () => {
    await fill("");
    await copy(near, "mine");
    near.press("ctrl+v", "x");
    await holds("x");
    await guest.seesToast("has not shared the clipboard");
    await warns(host, /could not paste/);
    await guest.press("#send-keys");
    await guest.page.click("#paste-field");
    saveScreenshot("control-menu", await guest.screenshot());
    near.press("ctrl+v");
    await holds("xmine");
    near.press("ctrl+a", "ctrl+c", "End", "ctrl+v");
    await holds("xminexmine");
    assert.equal(near.clipboard(), "mine");
    const session = await guest.page.createCDPSession();
    await session.send("Input.insertText", { text: "y".repeat(1001) });
    await guest.seesToast("over 1,000 characters");
  });

  await t.test("pastes their own text in its place among the keys", async () => {
    await fill("");
    host.type("clipboard on");
    await host.next("clipboardShared", { name: "Ada" });
    await guest.reads("#signs", "and the clipboard");
    near.press("a", "ctrl+v", "b", "shift+Insert", "c", "ctrl+shift+v", "d");
    await holds("aminebminecmined");
    assert.equal(near.clipboard(), "mine");
    // The middle button must not send the guest's selection.
    await near.copy("selected", "primary");
    pointAtEditor();
    await fill("");
    await far.copy("-", "primary");
    xdotool("click", 2);
    await holds("-");
    near.press("e");
    await holds("-e");
  });

  await t.test("gets what they copy, and pastes an image that they have copied", async () => {
    await fill("theirs");
    near.press("ctrl+a", "ctrl+c");
    await hasClipboard(near, "theirs");
    near.press("End", "ctrl+v");
    await holds("theirstheirs");
    await editor.evaluate(() => Object.assign(globalThis, { copyImage: true }) && null);
    near.press("ctrl+a", "ctrl+c", "ctrl+v");
    await lastPasteIs("<img");
    await editor.evaluate(() => Object.assign(globalThis, { copyImage: false }) && null);
  });

  await t.test("carries a megabyte to the presenter, and refuses more", async () => {
    await fill("");
    await copy(near, longText("guest"));
    near.press("ctrl+v", "z");
    await guest.reads("#clipboard-progress", "Sending your text");
    await holds("z");
    await lastPasteIs(longText("guest"));
    await copy(near, `${longText("guest")}!`);
    near.press("ctrl+v");
    await guest.seesToast("over 1 MB");
  });

  await t.test("takes the presenter's megabyte with a button", async () => {
    // Puppeteer's own calls count as gestures, with which the page could copy unasked.
    const session = await guest.page.createCDPSession();
    const is = async (expression) =>
      (await session.send("Runtime.evaluate", { expression })).result.value;
    offer(far, longText("hosts"));
    await until("the button", () => is("!document.getElementById('copied-text').hidden"));
    saveScreenshot("control-offer", await guest.screenshot());
    await guest.page.click("#take-text");
    await hasClipboard(near, longText("hosts"));
  });

  host.type("clipboard off");
  await host.next("clipboardUnshared");
  xdotool("keydown", "Control_L");
  await keysDown(1);
  xdotool("key", "alt+End", "keyup", "Control_L");
  await host.next("controlEnded", { reason: "released" });
  await keysDown(0);
  assert.deepEqual(guest.errors, []);
});

test("a guest on https gets copies unasked, and closes a tab by the menu or the locked keys", async (t) => {
  const { guest, grant } = await openGuest(t, host.link);
  assert.equal(await guest.page.evaluate(() => isSecureContext), true);
  await copy(far, "before control");
  await copy(near, "mine");
  await grant("clipboard");
  near.press("ctrl+v");
  await holds("mine");
  assert.equal(near.clipboard(), "mine");
  await copy(far, "during control");
  await hasClipboard(near, "during control");

  const closesTab = async (close) => {
    const tab = await program.newPage();
    await tab.setContent("<title>Spare</title>");
    await far.focuses("Spare - Chromium");
    await close();
    await until("the tab to close", () => tab.isClosed());
  };
  await closesTab(async () => {
    await guest.press("#send-keys");
    await guest.page.click('[data-keys="Ctrl+W"]');
  });
  await guest.press("#full-screen");
  await until(
    "full screen",
    async () => near.areaOf(xdotool("getactivewindow")).height === 860 && (await isTyping(guest)),
  );
  await closesTab(() => near.press("ctrl+w"));
  await guest.reach("live");
});

const isTyping = (guest) =>
  guest.page.evaluate(() => document.fullscreenElement && document.activeElement.id === "keys");

test("a workbench guest holds keys, and shares the clipboard", async (t) => {
  const ui = await Accessibility.open(near);
  const workbench = await openWorkbench(t, ui);
  closeAfter(t, ui);
  await fill("");
  await ui.click("Join");
  await near.focuses("Join a Room");
  await near.paste(host.link);
  near.press("Return");
  await ui.click("Control");
  await copy(near, "from a\nworkbench");
  host.type(`grant ${(await host.next("controlRequested")).participant} clipboard`);
  await ui.sees("Send Keys");

  near.press("a", "ctrl+v", "b");
  await holds("afrom a\nworkbenchb");
  near.press("ctrl+a", "ctrl+c");
  await hasClipboard(near, "afrom a\nworkbenchb");
  // The workbench's own shortcuts are off, or Ctrl+. would leave the room.
  near.press("End", "Prior", "ctrl+period", "ctrl+End", "c");
  await holds("afrom a\nworkbenchbc");

  await copy(near, `${longText("bench")}!`);
  await fill("");
  near.press("ctrl+v", "d");
  await holds("d");
  const hint = ["-selection", "clipboard", "-t", "x-kde-passwordManagerHint"];
  near.run("sh", "-c", 'echo secret | xclip "$@" >/dev/null 2>&1', "sh", ...hint);
  await until("the secret", () => near.run("timeout", "5", "xclip", "-o", ...hint) === "secret");
  near.press("ctrl+v", "e");
  await holds("de");
  await copy(near, "by menu");
  await ui.click("Send Keys");
  await ui.sees("Alt+Tab");
  screenshot("workbench-menu");
  await ui.click("Paste My Clipboard's Text");
  await lastPasteIs("by menu");

  xdotool("keydown", "Shift_L", "keydown", "w");
  await keysDown(2);
  xdotool("keyup", "Shift_L", "keyup", "w");
  await keysDown(0);
  xdotool("keydown", "Control_L");
  await keysDown(1);
  near.start("xev");
  await keysDown(0);
  xdotool("keyup", "Control_L");
  assert.doesNotMatch(workbench.stderr, /Exception|^(WARN|ERROR)|!ENTRY/m);
});
