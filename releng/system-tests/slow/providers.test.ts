// Runs the contracts against the providers that need neither Wayland nor Windows.
import assert from "node:assert/strict";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { codePage } from "../../rig/artwork.ts";
import { chromium } from "../../rig/browser.ts";
import { CAMERA_PICTURE, withCamera } from "../../rig/camera.ts";
import { Display } from "../../rig/display.ts";
import { blank, crop, savePng } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { fixture } from "../../rig/plugins.ts";
import { Probe } from "../../rig/probe.ts";
import { stop, temporaryFolder, until } from "../../rig/processes.ts";
import { productWithout } from "../../rig/product.ts";
import {
  captureContract,
  dataWithChecker,
  inputContract,
  probeSteps,
  shareChecked,
} from "../contract.ts";
import { capsLockContract, shareClipboard } from "../keys-contract.ts";
import {
  closeAfter,
  dataWithSettings,
  eventuallyEquals,
  installFeature,
  openWorkbench,
  readQrCode,
  visit,
} from "../support.ts";

const SIZE = { width: 800, height: 600 };
const display = await Display.open({ ...SIZE, windowManager: true });
const probe = await Probe.onLinux(display.env, SIZE);
const browser = await chromium();
after(async () => {
  await probe.close();
  await Promise.all([browser.close(), display.close()]);
});
const takeBack = () => display.press("ctrl+alt+End");

/** The guest can paste although the clipboard's owner does not answer. */
async function ownerHangs(room) {
  const owner = display.start("xclip", "-quiet", "-selection", "clipboard", import.meta.filename);
  await until("xclip", () => display.clipboard().includes("ownerHangs"));
  owner.kill("SIGSTOP");
  const { paste, received } = await shareClipboard(room);
  await paste("all the same");
  assert.equal(await probe.nextPaste(), "all the same");
  assert.deepEqual(await received(), []);
  owner.kill("SIGKILL");
}

/** Keys that the guest goes on holding do not follow the focus out of the shared window. */
async function focusLeaves({ guest }, window) {
  const keysDown = () =>
    display.run("xinput", "query-state", "Virtual core XTEST keyboard").split("=down").length - 1;
  await guest.page.keyboard.down("Shift");
  await guest.page.keyboard.down("KeyW");
  await eventuallyEquals(keysDown, 2);
  const other = display.start("xterm", "-T", "Other", "-e", "cat");
  await display.focuses("Other");
  await eventuallyEquals(keysDown, 0);
  await guest.page.keyboard.up("KeyW");
  await guest.page.keyboard.up("Shift");
  await stop(other);
  display.run("xdotool", "windowactivate", "--sync", window);
  // The other window has had the releases.
  probe.held.clear();
}

test("an X11 screen, and its input", async (t) => {
  const room = await shareChecked(t, browser, display, "screen");
  await captureContract(room, probeSteps(probe, SIZE));
  const repeatSettings = () => display.run("xset", "q").match(/auto repeat.*?bell/is)[0];
  const before = repeatSettings();
  const clipboard = { marks: ["x-kde-passwordManagerHint"] };
  await inputContract(room, probe, SIZE, { takeBack, clipboard, more: () => ownerHangs(room) });
  assert.equal(repeatSettings(), before);
});

test("an X11 window, and its input with a left-handed mouse and reversed scrolling", async (t) => {
  // Desktops set one mapping or the other.
  display.run("xmodmap", "-e", "pointer = 3 2 1");
  display.run("xinput", "set-button-map", "Virtual core XTEST pointer", "1", "2", "3", "5", "4");
  const window = display.run("xdotool", "getactivewindow");
  const room = await shareChecked(t, browser, display, `window:${window}`);
  await captureContract(room, probeSteps(probe, SIZE));
  const more = async () => {
    await capsLockContract(room, probe, () => display.press("Caps_Lock"));
    await focusLeaves(room, window);
  };
  await inputContract(room, probe, SIZE, { takeBack, more });
});

test("an X11 region", async (t) => {
  const room = await shareChecked(t, browser, display, "region:301,203,499,397");
  const view = (picture) => crop(picture, { x: 301, y: 203, width: 499, height: 397 });
  await captureContract(room, probeSteps(probe, SIZE, view));
});

test("a screen of portable capture", async (t) => {
  const command = productWithout("org.casement.capture.x11");
  const room = await shareChecked(t, browser, { env: display.env, command }, "screen");
  await captureContract(room, probeSteps(probe, SIZE), 22);
});

test("a camera", async (t) => {
  const room = await shareChecked(t, browser, withCamera(display.env), "camera:0");
  await captureContract(room, [() => CAMERA_PICTURE], 30);
});

test("slides", async (t) => {
  const folder = temporaryFolder();
  const slides = [640, 640, 501].map((width, seed) => codePage(width, 400, { seed }));
  slides.forEach((slide, i) => {
    savePng(slide, join(folder, `${i}.png`));
  });
  const launch = { env: display.env, data: await installFeature("slides") };
  const room = await shareChecked(t, browser, launch, `slides:${folder}`);
  const steps = slides.map((slide, i) => () => {
    room.host.type(i === 0 ? "previous" : "next");
    return slide;
  });
  await captureContract(room, steps);
});

test("a second screen on X11", async (t) => {
  const laptop = await Display.open({ ...SIZE, dummy: true });
  const room = await shareChecked(t, browser, laptop, "second-screen:640x480");
  const at = { x: SIZE.width, y: 0 };
  const painter = closeAfter(t, await Painter.open(laptop, blank(640, 480), undefined, at));
  closeAfter(t, laptop);
  const steps = [1, 2].map((seed) => async () => {
    const page = codePage(640, 480, { seed });
    await painter.show(page);
    return page;
  });
  await captureContract(room, steps);
});

test("a view of the workbench", async (t) => {
  const desktop = await Display.open({ width: 1400, height: 900, windowManager: true });
  const ui = await Accessibility.open(desktop);
  const data = dataWithChecker(dataWithSettings({ "org.casement.room": { admit: "link" } }));
  copyFileSync(fixture("view Swatch"), join(data, "plugins/swatch.jar"));
  const host = await openWorkbench(t, ui, { data });
  closeAfter(t, ui);
  closeAfter(t, desktop);
  await ui.click("Swatch");
  await ui.click("Checked Source…");
  await desktop.focuses("Checked Source");
  await desktop.paste("view:fixture.Swatch");
  desktop.press("Return");
  const guest = await visit(t, browser, `${await readQrCode(desktop)}&name=Ada`, "live");
  const { width, height } = await until("the view's size", () => guest.picture());
  const steps = [0x00a040, 0xc02000, 0x00a040].map((colour) => () => blank(width, height, colour));
  await captureContract({ host, guest }, steps);
});
