// Capture on GNOME Shell. wayland-monitors.test.ts has what needs two monitors.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium } from "../../rig/browser.ts";
import { Gnome } from "../../rig/gnome.ts";
import { blank, colourAt, identical } from "../../rig/image.ts";
import { Probe } from "../../rig/probe.ts";
import { start, stop, until } from "../../rig/processes.ts";
import { captureContract, inputContract, probeSteps, shareChecked } from "../contract.ts";
import {
  becomes,
  closeAfter,
  eventuallyEquals,
  saveScreenshot,
  showsFidelity,
} from "../support.ts";

const SIZE = { width: 1280, height: 800 };
const desktop = await Gnome.open("1280x800", { shell: true });
const { mutter } = desktop;
const browser = await chromium();
after(() => Promise.all([browser.close(), desktop.close()]));

const allow = () => desktop.answer("Share");

test("a screen keeps both contracts, and the indicator and Cancel are ordinary ends", async (t) => {
  const probe = closeAfter(t, await Probe.onLinux(desktop.env, SIZE));
  const room = await shareChecked(t, browser, desktop, "screen", allow);
  const { host, guest } = room;
  assert.match((await host.next("warning", { code: "sourceHidden" })).message, /desktop's dialog/);
  await captureContract(room, probeSteps(probe, SIZE));
  // Buffers are lost while the host stands still, and the last picture must arrive all the same.
  host.process.kill("SIGSTOP");
  const pages = Array.from({ length: 10 }, (_, colour) =>
    blank(SIZE.width, SIZE.height, 0x405060 + colour),
  );
  for (const page of pages) {
    probe.events.length = 0;
    probe.show(page);
    await until("the probe to paint", () => probe.events.length > 0);
  }
  host.process.kill("SIGCONT");
  await becomes(() => guest.picture(), pages.at(-1));

  await inputContract(room, probe, SIZE, {
    consent: () => desktop.allowControl(),
    takeBack: () => mutter.shakeUntil(() => host.count("controlEnded") === 2),
    // The presenter's layout is German, and Mutter types only what the layout has.
    text: "Hi, yz@{|} äß €",
    repeatsItself: true,
    clipboard: { marks: ["x-kde-passwordManagerHint"] },
  });

  await probe.close();
  await until("the indicator to stop sharing", async () => {
    await mutter.moveTo(1190, 16);
    await mutter.click();
    return host.count("error") > 0;
  });
  assert.match(
    (await host.next("error", { code: "sourceEnded" })).message,
    /stopped from the desktop/,
  );
  await eventuallyEquals(() => desktop.restoreTokens(), []);

  host.type("source screen:0");
  await desktop.answer("Cancel");
  assert.match((await host.next("error", { code: "sourceEnded" })).message, /refused or stopped/);
  host.type("source screen");
  await allow();
  await guest.reach("live");
  host.type("quit");
  assert.equal(await host.exitStatus(), 0);
  assert.doesNotMatch(host.stderr, /Exception|\tat |CRITICAL/);
  assert.deepEqual(await desktop.restoreTokens(), []);
});

test("a window arrives at its own size, is never remembered or controlled, and ends when closed", async (t) => {
  const size = { width: 701, height: 433 };
  const probe = closeAfter(
    t,
    await Probe.onLinux({ ...desktop.env, PROBE_WINDOW: "701x433" }, size),
  );
  const room = await shareChecked(t, browser, desktop, "window:1", allow);
  await captureContract(room, probeSteps(probe, size));
  assert.deepEqual(await desktop.restoreTokens(), []);
  assert.equal(await room.guest.page.$eval("#control", (it) => it.checkVisibility()), false);
  await probe.close();
  assert.match((await room.host.next("error", { code: "sourceEnded" })).message, /has gone/);
});

test("gedit comes without its shadow, and titles and programs are refused with the reason", async (t) => {
  const gedit = start(["gedit", "--standalone"], { env: desktop.env });
  t.after(() => stop(gedit));
  await until("gedit", () => desktop.widgets.window(/Untitled Document/));
  const { host, guest } = await shareChecked(t, browser, desktop, "window", allow);
  const picture = await until("a light pixel at each edge", async () => {
    const seen = await guest.picture();
    const [right, bottom] = [seen.width - 1, seen.height - 1];
    const edges = [
      [0, bottom >> 1],
      [right, bottom >> 1],
      [right >> 1, 0],
      [right >> 1, bottom],
    ];
    return edges.every((spot) => colourAt(seen, spot) > 0x800000) && seen;
  });
  saveScreenshot("wayland-gedit", picture);
  host.type("source window:title=gedit");
  assert.match((await host.next("error")).message, /Wayland does not tell the titles/);
  host.type("source program:title=gedit");
  assert.match((await host.next("error")).message, /Wayland does not tell which windows/);
});

test("at 125% a screen equals the shell's own screenshot", async (t) => {
  await mutter.arrange([0, 1.25]);
  t.after(() => mutter.arrange([0, 1]));
  const size = { width: 1024, height: 640 };
  const probe = closeAfter(t, await Probe.onLinux(desktop.env, size));
  const { guest } = await shareChecked(t, browser, desktop, "screen", allow);
  probe.show(codePage(size.width, size.height, { seed: 3, subpixel: true }));
  const picture = await until("the screenshot's pixels", async () => {
    const [seen, shot] = [await guest.picture(), await desktop.screenshot()];
    return new Set(seen.pixels).size > 1000 && identical(seen, shot) && seen;
  });
  assert.deepEqual([picture.width, picture.height], [SIZE.width, SIZE.height]);
  saveScreenshot("wayland-scaled", picture);
  await showsFidelity(guest, "Exact");
});
