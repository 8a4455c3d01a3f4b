import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { codePage } from "../../rig/artwork.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { colourAt, hasColour } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { temporaryFolder, until } from "../../rig/processes.ts";
import { closeAfter, openWorkbench, readQrCode, saveScreenshot, share, visit } from "../support.ts";

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const ui = await Accessibility.open(display);
const painter = await Painter.open(display, codePage(900, 560, { seed: 1 }), "Editor");
const browser = await chromium();
after(() => {
  painter.close();
  return Promise.all([browser.close(), ui.close(), display.close()]);
});

const screenshot = (state) => saveScreenshot(`workbench-${state}`, display.framebuffer.read());
const xdotool = (...args) => display.run("xdotool", ...args.map(String));

function drag([x, y], dx, dy) {
  xdotool(
    "mousemove",
    x,
    y,
    "mousedown",
    1,
    "mousemove",
    Number(x) + dx / 2,
    Number(y) + dy / 3,
    "mousemove",
    Number(x) + dx,
    Number(y) + dy,
    "mouseup",
    1,
  );
}

test("the workbench hides its invitation, and masks, marks, grants and trusts", async (t) => {
  const workbench = await openWorkbench(t, ui);
  await ui.click("Entire screen");
  await ui.click("Share");
  const link = await readQrCode(display);
  const ada = await visit(t, browser, `${link}&name=Ada`);
  await ui.click("Allow");
  await ada.reach("live");
  const hides = (spot, hidden = true) =>
    until(
      `black at ${spot} to be ${hidden}`,
      async () => (colourAt(await ada.picture(), spot) === 0) === hidden,
    );
  assert.equal(colourAt(await ada.picture(), await ui.locate("Copy")), 0);
  await visit(t, browser, `${link}&name=Eve`);
  const prompt = await ui.locate("Deny");
  await hides(prompt);
  const seen = saveScreenshot("viewer-masked", await ada.picture());
  assert.throws(() => display.run("zbarimg", "-q", seen));
  await ui.click("Deny");
  await hides(prompt, false);

  await ui.click("Editor");
  await ui.click("Switch to This Source");
  await until("the window", async () => (await ada.picture()).width === 900);
  await ui.click("Mask");
  const middle = await ui.locate("Preview of what guests see");
  drag(middle, 80, 60);
  await ui.sees("1 masked");
  await hides([500, 320]);
  await ui.click("Pen");
  drag([middle[0] - 150, middle[1] - 90], 120, 70);
  await until("the host's mark", () => ada.page.$eval(".marks", (canvas) => !canvas.hidden));
  await ada.press("#mark-point");
  await ada.page.mouse.move(900, 200);
  await ada.press("#record");
  await ui.sees("RECORDING: Ada");
  await ada.press("#control");
  await ui.sees("Asks to use your mouse and keyboard in Editor.");
  await ada.page.mouse.move(900, 210);
  screenshot("tools");
  await ui.click("Give Control and Clipboard");
  await ui.sees("Ada HAS CONTROL AND THE CLIPBOARD");
  await ui.click("Room");
  await ui.click("Stop Sharing the Clipboard");
  await ui.lacks("AND THE CLIPBOARD");
  await ui.sees("Ada HAS CONTROL");
  xdotool("key", "ctrl+alt+End");
  await ui.lacks("HAS CONTROL");
  xdotool("windowminimize", "--sync", painter.window);
  await ui.click("Room");
  await ui.click("Clear All Marks");
  await until("no marks", () => !hasColour(display.framebuffer.read(), 0xc2185b));

  await ui.click("More");
  await ui.click("Trust This Device");
  await ui.click("Window");
  await ui.click("Privacy Masks");
  await ui.sees("Guests see black in place of the windows");
  xdotool("windowmap", "--sync", painter.window, "windowmove", painter.window, 1250, 100);
  await ui.click("Hide Editor");
  await ui.sees("2 masked");
  screenshot("masks");
  await ui.click("Window");
  await ui.click("Trusted Devices");
  await ui.read(/^Ada \(.*\nLast used/);
  screenshot("devices");
  await ui.click("Revoke");
  await ada.reach("removed");
  assert.doesNotMatch(workbench.stderr, /Exception|^(WARN|ERROR)|!ENTRY/m);
});

test("a workbench guest points at and controls another computer's window", async (t) => {
  const far = await Display.open({ width: 640, height: 400, windowManager: true });
  const file = join(temporaryFolder(), "typed");
  far.start("xterm", "-e", "sh", "-c", 'exec cat > "$0"', file);
  const host = await share(t, far, "screen", "--admit=link");
  closeAfter(t, far);
  await openWorkbench(t, ui);
  await ui.click("Join");
  await display.focuses("Join a Room");
  xdotool("type", "--delay", 2, host.link);
  xdotool("key", "Return");
  await ui.click("Pointer");
  const middle = await ui.locate("Picture from root");
  xdotool("mousemove", ...middle, "mousemove_relative", 1, 1);
  await until("the pointer on the host's screen", () =>
    hasColour(far.framebuffer.read(), 0xc5261c),
  );
  await ui.click("Control");
  host.type(`grant ${(await host.next("controlRequested")).participant}`);
  await host.next("controlGranted");
  await ui.sees("Send Keys");
  xdotool("mousemove", ...middle, "click", 1, "type", "Hi there");
  xdotool("key", "Return");
  await until("the typed line", () => readFileSync(file, "utf8").includes("Hi there\n"));
  screenshot("controlling");
});

test("a shared view is black while it shows a request, and the invitation's is refused", async (t) => {
  await openWorkbench(t, ui);
  xdotool("key", "ctrl+4", "ctrl+shift+s");
  await ui.sees("SHARING  Guests");
  const link = await readQrCode(display);
  const ada = await visit(t, browser, `${link}&name=Ada`);
  await ui.click("Allow");
  await ada.reach("live");
  const isBlack = (wanted) =>
    until(
      `the view's blackness to be ${wanted}`,
      async () =>
        (await ada.picture()).pixels.every((pixel) => (pixel & 0xffffff) === 0) === wanted,
    );
  await isBlack(false);
  await visit(t, browser, `${link}&name=Eve`);
  await isBlack(true);
  await ui.click("Deny");
  await isBlack(false);
  xdotool("key", "ctrl+3", "ctrl+shift+s");
  await ui.sees("shows something that is hidden from guests");
  screenshot("view-refused");
  await ui.click("OK");
  await ui.sees("SHARING  Guests");
});
