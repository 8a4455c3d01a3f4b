// Pictures that are shown smaller than they are, judged by what reaches the screen.
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { after, test } from "node:test";
import { Shrinker } from "../../../bundles/org.casement.viewer/app/picture/shrinker.ts";
import { Accessibility } from "../../rig/accessibility.ts";
import { codePage } from "../../rig/artwork.ts";
import { chromium, firefox } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { blank, crop } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { start, stop, temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import {
  becomes,
  closeAfter,
  joinRoom,
  openWorkbench,
  resembles,
  saveScreenshot,
  showsFidelity,
  visit,
} from "../support.ts";

const SCREEN = { width: 1920, height: 1080 };

/** The grid's lines are only in its green, so its red and blue tell it from all else on a screen. */
const MARK = 0xd000d0;
const EVEN_GREEN = 64;

function grid(width, height) {
  const { pixels } = blank(width, height);
  const isGap = (i) => (i % width) % 2 && Math.floor(i / width) % 2;
  return { width, height, pixels: pixels.map((_, i) => MARK | (isGap(i) ? 0xff00 : 0)) };
}

const lines = grid(SCREEN.width, SCREEN.height + 1);
const text = codePage(SCREEN.width, SCREEN.height, { seed: 1 });
const display = await Display.open(SCREEN);
const painter = await Painter.open(display, grid(SCREEN.width, SCREEN.height));
// The viewer draws the host's cursor, so that goes where it covers nothing.
display.run("xdotool", "mousemove", "1919", "1079");
const [host, browser] = await Promise.all([
  Product.share(["--source=screen", "--admit=link", "--present=anyone"], display),
  chromium(),
]);
after(async () => {
  painter.close();
  await Promise.all([browser.close(), host.close()]);
  await display.close();
});

/**
 * Waits until at least `area` pixels of the screenshot show the grid as one colour, and next to none
 * as another. Pixels of a grid that is not scaled count for neither.
 */
async function showsEvenGrid(screenshot, area) {
  let [seen, even, banded] = [blank(1, 1), 0, 0];
  await until(
    () => `${area} even pixels, not ${even} beside ${banded} in ${saveScreenshot("bands", seen)}`,
    async () => {
      [seen, even, banded] = [await screenshot(), 0, 0];
      for (const pixel of seen.pixels) {
        const green = (pixel >> 8) & 255;
        if ((pixel & 0xff00ff) === MARK && green % 255 !== 0) {
          Math.abs(green - EVEN_GREEN) <= 2 ? even++ : banded++;
        }
      }
      return even >= area && banded <= even / 100;
    },
  );
}

const mostOf = (width) => 0.9 * width * width * (SCREEN.height / SCREEN.width);
const withoutCursor = (image) =>
  crop(image, { x: 0, y: 0, width: image.width, height: image.height - 16 });

function shrunk(image, size) {
  return new Shrinker(image, size).shrink(image, { x: 0, y: 0, ...size });
}

/** Keeps the grid moving during the check, so that the viewer has no time to sharpen it. */
async function whileMoving(check) {
  const pixmap = painter.x.upload(lines);
  let frames = 0;
  const stopMoving = painter.animate(() => painter.cover(pixmap, frames++ % 2));
  await until("some frames", () => frames > 10);
  await check().finally(stopMoving);
}

test("Chromium shows an even grid at every size, pixel ratio and orientation", async (t) => {
  const guest = await visit(t, browser, `${host.link}&name=Ada`, "live");
  const screenshot = () => guest.screenshot();
  for (const [width, deviceScaleFactor] of [
    [900, 1],
    [920, 1.25],
    [960, 1.5],
    [864, 2],
    [390, 3],
  ]) {
    await guest.page.setViewport({ width, height: Math.ceil(width * 0.57), deviceScaleFactor });
    await showsEvenGrid(screenshot, 0.7 * mostOf(width * deviceScaleFactor));
  }
  await guest.page.setViewport({ width: 900, height: 513 });
  await whileMoving(() => showsEvenGrid(screenshot, 0.7 * mostOf(900)));
  await guest.page.setViewport({ width: 700, height: 900 });
  for (const key of ["r", "m", "+"]) {
    await guest.page.keyboard.press(key);
    await showsEvenGrid(screenshot, mostOf(900));
  }
  // A touchpad's pinch arrives as the wheel with Ctrl.
  await guest.page.mouse.move(350, 450);
  await guest.page.keyboard.down("Control");
  await guest.page.mouse.wheel({ deltaY: -25 });
  await guest.reads("#scale", "64%");
  await showsEvenGrid(screenshot, mostOf(900));
  assert.deepEqual(guest.errors, []);
});

test("each of several tiles shows an even grid", async (t) => {
  const guest = await visit(t, browser, `${host.link}&view=bare`, "live", (page) =>
    page.setViewport({ width: 1501, height: 451 }),
  );
  await joinRoom(t, display, host.link, "--source=region:0,0,1100,620");
  // One tile alone is 802 pixels wide.
  await showsEvenGrid(() => guest.screenshot(), 2 * mostOf(748));
});

test("text comes to rest with the filter's own pixels, also after a film", async (t) => {
  t.after(() => painter.show(lines));
  const size = { width: 900, height: 506 };
  const guest = await visit(t, browser, `${host.link}&view=bare`, "live", (page) =>
    page.setViewport(size),
  );
  const shown = async () => withoutCursor(await guest.screenshot());
  const source = () => withoutCursor(shrunk(display.framebuffer.read(), size));
  await painter.show(text);
  await becomes(shown, source());
  saveScreenshot("viewer-scaled", await guest.screenshot());

  const film = { x: 320, y: 180, width: 480, height: 272 };
  const paint = painter.film(film, 3);
  const stopFilm = painter.animate((frame) => paint(frame % 3));
  await showsFidelity(guest, "Video");
  const inFilm = (image) => crop(image, { x: 160, y: 95, width: 200, height: 100 });
  await resembles(async () => inFilm(await shown()), inFilm(source()), 22);
  await stopFilm();
  await becomes(shown, source());
  await becomes(() => guest.picture(), display.framebuffer.read());
});

test("Firefox shows an even grid", async (t) => {
  const guest = await visit(t, closeAfter(t, await firefox()), `${host.link}&view=bare`, "live");
  const screenshot = () => guest.screenshot();
  await guest.page.setViewport({ width: 900, height: 510 });
  await whileMoving(() => showsEvenGrid(screenshot, mostOf(900)));
  await guest.page.setViewport({ width: 960, height: 540, deviceScaleFactor: 1.5 });
  await showsEvenGrid(screenshot, mostOf(1440));
});

test("WebKitGTK shows an even grid", async (t) => {
  const screen = await Display.open({ width: 1152, height: 648, windowManager: true });
  const [program] = globSync("/usr/lib/*/webkit2gtk-*/MiniBrowser");
  const env = {
    ...screen.env,
    HOME: temporaryFolder(),
    // Its sandbox needs namespaces of its own, which a container may not allow.
    WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: "1",
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  };
  const webkit = start([program, "--full-screen", `${host.link}&view=bare`], { env });
  t.after(() => stop(webkit).then(() => screen.close()));
  const screenshot = () => screen.framebuffer.read();
  await showsEvenGrid(screenshot, mostOf(1152));
});

/** Opens a workbench at 100% or 200%, and waits for the thumbnail of a window with the grid. */
async function openWithGrid(t, scale) {
  const size = { width: 1280 * scale, height: 800 * scale };
  const desktop = await Display.open({ ...size, windowManager: true });
  const ui = await Accessibility.open(desktop);
  const window = await Painter.open(desktop, grid(1100, 620), "Grid");
  const opening = openWorkbench(t, ui, { env: { ...ui.env, GDK_SCALE: String(scale) } });
  await opening.finally(() => [window, ui, desktop].map((part) => closeAfter(t, part)));
  const screenshot = () => desktop.framebuffer.read();
  await showsEvenGrid(screenshot, mostOf(80 * scale));
  return { ui, screenshot };
}

test("the workbench's thumbnails and preview show an even grid", async (t) => {
  const { ui, screenshot } = await openWithGrid(t, 1);
  await ui.click("Grid");
  ui.display.press("ctrl+Return");
  await showsEvenGrid(screenshot, mostOf(400));
  saveScreenshot("workbench-scaled-preview", screenshot());
});

test("at 200%, the workbench's thumbnails and remote pictures show an even grid", async (t) => {
  const { ui, screenshot } = await openWithGrid(t, 2);
  ui.display.press("ctrl+j");
  await ui.display.focuses("Join a Room");
  await ui.display.paste(host.link);
  ui.display.press("Return");
  await showsEvenGrid(screenshot, mostOf(800));
  saveScreenshot("workbench-scaled-remote", screenshot());
});
