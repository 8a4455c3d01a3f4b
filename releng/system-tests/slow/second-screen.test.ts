import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { Painter } from "../../rig/painter.ts";
import { replaceFile, temporaryFolder, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { admit, becomes, refuses, saveScreenshot, share, visit } from "../support.ts";

const display = await Display.open({ width: 1280, height: 720, dummy: true, windowManager: true });
const { env } = display;
const browser = await chromium({ flags: ["--screen-info={1000x700}"] });
after(() => Promise.all([browser.close(), display.close()]));

// The dummy driver reports an output as connected for good once it has been used, so the layout is
// judged by the screen size, our own modes and the active monitors.
const layout = () =>
  display.run("xrandr", "--current").match(/current \d+ x \d+|casement\S+|panning/g) +
  display.run("xrandr", "--listactivemonitors");
const original = layout();
const restored = () =>
  until(
    () => `the layout, not ${layout()}`,
    () => layout() === original,
  );
const sized = (guest, size) =>
  until(`a picture of ${size}`, () =>
    guest.page.$eval(
      "canvas#picture",
      ({ width, height }, wanted) => `${width}x${height}` === wanted,
      size,
    ),
  );

test("a window is dragged onto the second screen and maximised there, and the layout returns", async (t) => {
  const host = await share(t, display, "second-screen:900x600", "--admit=link");
  const guest = await visit(t, browser, `${host.link}&view=bare`);
  await sized(guest, "900x600");
  const page = codePage(900, 600, { seed: 1 });
  const painter = await Painter.open(display, page, "Editor");
  t.after(() => painter.close());
  const window = String(painter.window);
  const place = () =>
    /X=(\d+)\nY=\d+\nWIDTH=(\d+)/
      .exec(display.run("xdotool", "getwindowgeometry", "--shell", window))
      .slice(1)
      .map(Number);
  display.run(
    "xdotool",
    "windowactivate",
    "--sync",
    window,
    "windowsize",
    "--sync",
    window,
    "400",
    "300",
  );
  const drag = [50, 300, 900, 1500].flatMap((dx) => [
    "mousemove",
    String(200 + dx),
    "200",
    "sleep",
    "0.1",
  ]);
  display.run(
    "xdotool",
    "windowmove",
    "--sync",
    window,
    "100",
    "100",
    "mousemove",
    "200",
    "200",
    "keydown",
    "alt",
    "mousedown",
    "1",
    ...drag,
    "mouseup",
    "1",
    "keyup",
    "alt",
  );
  await until(
    () => `the window on the second screen, not at ${place()}`,
    () => place()[0] > 1280,
  );
  display.run(
    "xdotool",
    "mousemove",
    "--window",
    window,
    "150",
    "0",
    "mousemove_relative",
    "--",
    "0",
    "-8",
    "click",
    "--repeat",
    "2",
    "--delay",
    "20",
    "1",
  );
  await until(
    () => `a maximised window, not ${place()}`,
    () => place()[1] === 900,
  );
  saveScreenshot("second-screen", await guest.picture());
  await until("the window's pixels", async () =>
    (await guest.picture()).pixels.some(
      (pixel) => (pixel & 0xffffff) === (page.pixels[0] & 0xffffff),
    ),
  );
  host.type("quit");
  assert.equal(await host.exitStatus(), 0);
  assert.equal(layout(), original);
  assert.ok(!existsSync(join(host.data, "second-screen.json")));
});

test("it takes the first guest's size, and the next start cleans up after a crash", async (t) => {
  const host = await share(t, display, "second-screen", "--admit=link");
  await sized(await visit(t, browser, `${host.link}&view=bare&rotate=90`), "700x1000");
  const runAnother = () => new Product(["sources"], { env, data: host.data }).exitStatus();
  assert.equal(await runAnother(), 0);
  assert.match(layout(), / 700\/\d+x1000\/\d+\+1280\+0/);
  host.process.kill("SIGKILL");
  await host.exitStatus();
  assert.notEqual(layout(), original);
  assert.equal(await runAnother(), 0);
  assert.equal(layout(), original);
});

test("with no spare output it declares a monitor, and where the screen cannot grow it says so", async (t) => {
  const plain = await Display.open({ width: 1600, height: 600 });
  t.after(() => plain.close());
  await refuses(
    new Product(["share", "--source", "second-screen:640x480"], plain),
    1,
    /cannot grow past 1600x600; plug in a dummy/,
  );
  await refuses(
    new Product(["share", "--source", "second-screen:huge"], plain),
    1,
    /write second-screen:WxH/,
  );
  await refuses(
    new Product(["share", "--source", "second-screen:640x480"], {
      env: { ...plain.env, WAYLAND_DISPLAY: "wayland-0" },
    }),
    1,
    /Wayland/,
  );
  const bin = temporaryFolder();
  writeFileSync(
    join(bin, "xrandr"),
    `#!/bin/bash\nset -o pipefail\n/usr/bin/xrandr "$@" | sed -E '/^DUMMY[1-9]/,/^ 0:/d'`,
    { mode: 0o755 },
  );
  const host = await share(
    t,
    {
      env: { ...env, PATH: `${bin}:${env.PATH}` },
    },
    "second-screen:640x480",
    "--admit=link",
  );
  assert.match(layout(), /\d: casement\S+ 640/);
  const page = codePage(640, 480, { seed: 2 });
  const painter = await Painter.open(display, page, undefined, { x: 1280, y: 0 });
  const guest = await visit(t, browser, `${host.link}&view=bare`);
  await becomes(() => guest.picture(), page);
  display.run("xdotool", "mousemove", "1200", "100", "mousemove_relative", "300", "0");
  assert.match(display.run("xdotool", "getmouselocation"), /^x:1500 /);
  painter.close();
  await host.terminate();
  assert.equal(layout(), original);
});

test("a trusted device comes back unasked to its own second screen, until it is revoked", async (t) => {
  const data = temporaryFolder();
  const startHost = () => share(t, { env, data }, "region:0,0,320,240");
  const first = await startHost();
  const tablet = await visit(t, browser, `${first.ready.shortLink}#name=Tablet`);
  await admit(first);
  const other = await visit(t, browser, `${first.link}&name=Other`);
  await admit(first);
  await Promise.all([sized(tablet, "320x240"), sized(other, "320x240")]);
  first.type("extend g1");
  await sized(tablet, "1000x700");
  assert.deepEqual(
    await other.page.evaluate(() => casement.room.publications.map(({ id }) => id)),
    ["host.t1"],
  );
  first.type("trust g1\ntrust g2");
  const trusted = await first.next("deviceTrusted", {
    name: "Tablet",
    source: "second-screen:1000x700",
  });
  await first.next("deviceTrusted", { name: "Other", source: "" });
  await tablet.seesToast("Bookmark this page");
  const bookmark = await tablet.page.evaluate(() => location.href);
  await other.page.goto("about:blank");
  await first.terminate();
  await tablet.reach("standingBy");
  await restored();

  const second = await startHost();
  await tablet.reach("live");
  await sized(tablet, "1000x700");
  await other.page.goto(first.link);
  await sized(other, "320x240");
  for (const link of [bookmark, `${first.link}&name=Tablet`]) {
    await visit(t, browser, link, "invalid");
  }
  assert.ok(!second.events.some(({ event }) => event === "joinRequested"));
  await visit(t, browser, `${second.link}&name=Tablet`, "waiting");
  second.type("devices");
  assert.ok((await second.next("device", { device: trusted.device })).lastUsed > trusted.lastUsed);

  second.type(`untrust ${trusted.device}`);
  await tablet.reach("removed");
  await restored();
  await tablet.page.reload();
  await tablet.reach("invalid");

  const file = join(data, "devices.json");
  replaceFile(file, '{"devices": [{"key": 5}]}');
  assert.match(
    (await second.next("warning", { code: "storage" })).message,
    /devices.json is damaged/,
  );
  assert.equal(readFileSync(`${file}.damaged`, "utf8"), '{"devices": [{"key": 5}]}');
  await other.reach("removed");
});
