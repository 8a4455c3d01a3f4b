import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { codePage } from "../../rig/artwork.ts";
import { chromium, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { Painter } from "../../rig/painter.ts";
import { temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { keep } from "../support.ts";

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const ui = await Accessibility.open(display);
const painter = await Painter.open(display, codePage(900, 560, { seed: 1 }), "Editor");
const browser = await chromium();
after(() => {
  painter.close();
  return Promise.all([browser.close(), ui.close(), display.close()]);
});

const look = (state) => keep(`workbench-${state}`, display.framebuffer.read());
const xdotool = (...words) => display.run("xdotool", ...words.map(String));
const at = ({ width, pixels }, [x, y]) => pixels[Number(y) * width + Number(x)] & 0xffffff;
const has = (image, colour) => image.pixels.some((pixel) => (pixel & 0xffffff) === colour);

async function open(t) {
  const workbench = new Product([], { env: ui.env });
  t.after(() => workbench.close());
  await ui.sees("Not sharing");
  return workbench;
}

async function visit(t, link) {
  const guest = await Guest.open(browser, link);
  t.after(() => guest.close());
  return guest;
}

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
  const workbench = await open(t);
  await ui.click("Entire screen");
  await ui.click("Share");
  const link = await until("the QR code", () => display.run("zbarimg", "--raw", "-q", look("qr")));
  const ada = await visit(t, `${link}&name=Ada`);
  await ui.click("Allow");
  await ada.reach("live");
  const hides = (spot, hidden = true) =>
    until(
      `black at ${spot} to be ${hidden}`,
      async () => (at(await ada.picture(), spot) === 0) === hidden,
    );
  assert.equal(at(await ada.picture(), await ui.locate("Copy")), 0);
  await visit(t, `${link}&name=Eve`);
  const prompt = await ui.locate("Deny");
  await hides(prompt);
  const seen = keep("viewer-masked", await ada.picture());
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
  look("tools");
  await ui.click("Give Control");
  await ui.sees("Ada HAS CONTROL");
  xdotool("key", "ctrl+alt+End");
  await ui.lacks("HAS CONTROL");
  xdotool("windowminimize", "--sync", painter.window);
  await ui.click("Room");
  await ui.click("Clear All Marks");
  await until("no marks", () => !has(display.framebuffer.read(), 0xc2185b));

  await ui.click("More");
  await ui.click("Trust This Device");
  await ui.click("Window");
  await ui.click("Privacy Masks");
  await ui.sees("Guests see black in place of the windows");
  xdotool("windowmap", "--sync", painter.window, "windowmove", painter.window, 1250, 100);
  await ui.click("Hide Editor");
  await ui.sees("2 masked");
  look("masks");
  await ui.click("Window");
  await ui.click("Trusted Devices");
  await ui.read(/^Ada \(.*\nLast used/);
  look("devices");
  await ui.click("Revoke");
  await ada.reach("removed");
  assert.doesNotMatch(workbench.stderr, /Exception|^(WARN|ERROR)|!ENTRY/m);
});

test("a workbench guest points at and controls another computer's window", async (t) => {
  const far = await Display.open({ width: 640, height: 400, windowManager: true });
  const file = join(temporaryFolder(), "typed");
  far.start("xterm", "-e", "sh", "-c", 'exec cat > "$0"', file);
  const host = await Product.share(["--source", "screen", "--admit", "link"], far);
  t.after(() => Promise.all([host.close(), far.close()]));
  await open(t);
  await ui.click("Join");
  await ui.sees("Cancel");
  xdotool("type", "--delay", 2, host.link);
  xdotool("key", "Return");
  await ui.click("Pointer");
  const middle = await ui.locate("Picture from root");
  xdotool("mousemove", ...middle, "mousemove_relative", 1, 1);
  await until("the pointer on the host's screen", () => has(far.framebuffer.read(), 0xc5261c));
  await ui.click("Control");
  host.type(`grant ${(await host.next("controlRequested")).participant}`);
  await host.next("controlGranted");
  await until("the typed line", () => {
    xdotool("mousemove", ...middle, "click", 1, "type", "Hi there");
    xdotool("key", "Return");
    return readFileSync(file, "utf8").includes("Hi there\n");
  });
  look("controlling");
});

test("a shared view is black while it shows a request, and the invitation's is refused", async (t) => {
  await open(t);
  xdotool("key", "ctrl+4", "ctrl+shift+s");
  await ui.sees("SHARING  Guests");
  const link = await until("the QR code", () => display.run("zbarimg", "--raw", "-q", look("qr")));
  const ada = await visit(t, `${link}&name=Ada`);
  await ui.click("Allow");
  await ada.reach("live");
  const isBlack = (wanted) =>
    until(
      `the view's blackness to be ${wanted}`,
      async () =>
        (await ada.picture()).pixels.every((pixel) => (pixel & 0xffffff) === 0) === wanted,
    );
  await isBlack(false);
  await visit(t, `${link}&name=Eve`);
  await isBlack(true);
  await ui.click("Deny");
  await isBlack(false);
  xdotool("key", "ctrl+3", "ctrl+shift+s");
  await ui.sees("shows something that is hidden from guests");
  look("view-refused");
  await ui.click("OK");
  await ui.sees("SHARING  Guests");
});
