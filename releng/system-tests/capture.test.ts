import assert from "node:assert/strict";
import { after, test } from "node:test";
import { codePage } from "../rig/artwork.ts";
import { chromium } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { blank, crop } from "../rig/image.ts";
import { Painter } from "../rig/painter.ts";
import { until } from "../rig/processes.ts";
import { productWithout } from "../rig/product.ts";
import { becomes, resembles, shareAndWatch, showsFidelity } from "./support.ts";

const browser = await chromium();
after(() => browser.close());

async function desktop(t, options, picture, title) {
  const display = await Display.open(options);
  const painter = await Painter.open(display, picture, title);
  t.after(() => {
    painter.close();
    return display.close();
  });
  if (title) {
    display.run("xdotool", "search", "--sync", "--onlyvisible", "--name", title);
  }
  return { display, painter };
}

test("a window is shown alone when covered, resized, off screen, minimised and closed", async (t) => {
  const code = codePage(701, 455, { seed: 1, light: true });
  const { display, painter } = await desktop(t, { windowManager: true }, code, "Editor");
  const cover = await Painter.open(display, blank(1280, 720, 0xff00ff));
  t.after(() => cover.close());
  const { host, guest } = await shareAndWatch(t, browser, display, `window:${painter.window}`);
  const xdotool = (action, ...args) =>
    display.run("xdotool", action, String(painter.window), ...args);
  await becomes(() => guest.picture(), code);
  const next = codePage(701, 455, { seed: 2, subpixel: true });
  xdotool("windowmove", "1000", "-100");
  await painter.show(next);
  await becomes(() => guest.picture(), next);

  xdotool("windowsize", "333", "222");
  const smaller = crop(code, { x: 0, y: 0, width: 333, height: 222 });
  await until("the new size", async () => (await guest.picture()).width === 333);
  await painter.show(code);
  await becomes(() => guest.picture(), smaller);

  xdotool("windowminimize");
  await guest.reach("hidden");
  await host.next("warning", { code: "sourceHidden" });
  xdotool("windowactivate");
  await guest.reach("live");

  painter.x.destroyWindow(painter.window);
  await painter.x.sync();
  await guest.reach("sourceEnded");
  await host.next("trackUnpublished");
  assert.match((await host.next("error", { code: "sourceEnded" })).message, /window was closed/);
  await until("no picture", async () => (await guest.page.$("canvas")) === null);
  host.type("source screen");
  await becomes(() => guest.picture(), blank(1280, 720, 0xff00ff));
});

test("each monitor is a source, with the cursor only where it is", async (t) => {
  const wide = codePage(2000, 720, { seed: 3 });
  const { display } = await desktop(t, { width: 2000, height: 720, flags: ["-dpi", "192"] }, wide);
  display.run("xrandr", "--setmonitor", "left", "800/200x600/150+0+0", "screen");
  display.run("xrandr", "--setmonitor", "*right", "1200/160x720/95+800+0", "none");
  const { host, guest } = await shareAndWatch(
    t,
    browser,
    { env: { ...display.env, GDK_SCALE: "2" } },
    "screen",
  );
  await becomes(() => guest.picture(), crop(wide, { x: 800, y: 0, width: 1200, height: 720 }));

  const cursor = () =>
    guest.page.$eval("#cursor", (canvas) => canvas.getBoundingClientRect().toJSON());
  display.run("xdotool", "mousemove", "1100", "200");
  await until("the cursor", async () => {
    const { left, right, top, bottom } = await cursor();
    return left <= 340 && 340 < right && top <= 200 && 200 < bottom && right - left < 65;
  });
  display.run("xdotool", "mousemove", "100", "200");
  await until("no cursor", async () => (await cursor()).width === 0);

  host.type("source screen:1");
  await becomes(() => guest.picture(), crop(wide, { x: 0, y: 0, width: 800, height: 600 }));
});

test("without shared memory it still works, a black source warns, and a lost display is no crash", async (t) => {
  const code = codePage(1280, 720, { seed: 4 });
  const { display, painter } = await desktop(t, { flags: ["-extension", "MIT-SHM"] }, code);
  const { host, guest } = await shareAndWatch(t, browser, display, "screen");
  await becomes(() => guest.picture(), code);
  await painter.show(blank(1280, 720));
  await host.next("warning", { code: "sourceBlack" });

  await display.close();
  assert.match((await host.next("error", { code: "sourceEnded" })).message, /display has gone/);
  host.type("quit");
  assert.equal(await host.exitStatus(), 0);
});

test("the portable provider serves screens and windows when the X11 one is absent", async (t) => {
  const code = codePage(700, 456, { seed: 5 });
  const { display, painter } = await desktop(t, { windowManager: true }, code, "Editor");
  display.run("xdotool", "mousemove", "1279", "719");
  const command = productWithout("org.casement.capture.x11");
  const { host, guest } = await shareAndWatch(t, browser, { env: display.env, command }, "screen");
  await resembles(() => guest.picture(), display.framebuffer.read(), 26);
  await showsFidelity(guest, "Reduced");

  host.type(`source window:${painter.window}`);
  await resembles(() => guest.picture(), code, 26);
  display.run("xdotool", "windowminimize", String(painter.window));
  await guest.reach("hidden");
  painter.x.destroyWindow(painter.window);
  await painter.x.sync();
  await guest.reach("sourceEnded");
});
