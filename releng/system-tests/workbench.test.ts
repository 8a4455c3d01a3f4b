import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { readFields } from "../../bundles/org.casement.viewer/app/link-repair.ts";
import { Accessibility } from "../rig/accessibility.ts";
import { codePage, photograph } from "../rig/artwork.ts";
import { chromium } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { Painter } from "../rig/painter.ts";
import { temporaryFolder, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";
import { becomes, openWorkbench, readQrCode, refuses, saveScreenshot, visit } from "./support.ts";

const named = (link, name) => `${link}&name=${encodeURIComponent(name)}`;

const display = await Display.open({ width: 1400, height: 900, windowManager: true });
const ui = await Accessibility.open(display);
const [code, photo] = [codePage(900, 560, { seed: 1 }), photograph(640, 400, 1)];
const painters = [
  await Painter.open(display, code, "Editor"),
  await Painter.open(display, photo, "Photos"),
];
const browser = await chromium();
after(async () => {
  painters.map((painter) => painter.close());
  await Promise.all([browser.close(), ui.close(), display.close()]);
});

const screenshot = (state) => saveScreenshot(`workbench-${state}`, display.framebuffer.read());
const stored = (data, name) => JSON.parse(readFileSync(join(data, name), "utf8"));

async function open(t, data) {
  const workbench = await openWorkbench(t, ui, { data });
  await ui.sees("Editor");
  return workbench;
}

function drag(from, to) {
  const stops = [0.05, 0.1, 0.3, 0.6, 0.9, 0.98, 0.99, 1].flatMap((share) => [
    "mousemove",
    ...[0, 1].map((axis) => String(Math.round(from[axis] * (1 - share) + to[axis] * share))),
    // The workbench misses a drag that is much faster than a hand.
    ...["sleep", "0.15"],
  ]);
  display.run("xdotool", "mousemove", ...from, "mousedown", "1", ...stops, "mouseup", "1");
}

/** Opens another window of the program "Photos", and closes it once the guest has seen it. */
async function followsToNewWindow(guest) {
  const { x } = painters[1];
  const slide = codePage(200, 120, { seed: 19 });
  const window = x.createWindow({ x: 0, y: 0, width: 200, height: 120 }, x.upload(slide), "Slide");
  await x.sync();
  await becomes(() => guest.picture(), slide);
  x.destroyWindow(window);
  await x.sync();
  await becomes(() => guest.picture(), photo);
}

/** Clicks Copy until the clipboard has a link that differs from `other`. */
async function copiedLink(other = "") {
  return until("a link on the clipboard", async () => {
    await ui.click("Copy");
    const link = display.clipboard();
    return link !== other && link;
  });
}

test("the host shares, admits, switches, pauses, removes, locks, renews and stops", async (t) => {
  const workbench = await open(t);
  await ui.sees("Step 1 of 3, to do now");
  await ui.click("Editor");
  screenshot("idle");
  await ui.click("Share");
  await ui.sees("SHARING  Editor");
  const link = await copiedLink();
  await readQrCode(display, (shown) => shown === link);
  await ui.sees("Step 2 of 3, to do now");
  screenshot("sharing");

  const name = "<b>Zoë</b> & 山田";
  const first = await visit(t, browser, named(link, name), "waiting");
  await ui.sees(await first.text("#digits"));
  await ui.sees("10.77.0.1 · Chrome on Linux");
  await ui.sees("Step 3 of 3, to do now");
  screenshot("request");
  await ui.sees(name);
  await ui.click("Allow");
  await becomes(() => first.picture(), code);
  await ui.lacks("Step 3 of 3");

  const second = await visit(t, browser, named(link, "Second"));
  await ui.click("Deny");
  await second.reach("denied");
  await second.page.reload();
  await second.reach("waiting");
  // The digits tell this request from the denied one, which may still be shown.
  await ui.sees(await second.text("#digits"));
  display.press("ctrl+shift+a");
  await ui.sees("2 watching");
  screenshot("watching");

  // The box comes first, because its tooltip would cover the button.
  await ui.click("Share the whole program");
  await ui.click("Photos");
  await ui.click("Switch to This Source");
  await becomes(() => second.picture(), photo);
  await followsToNewWindow(second);
  await ui.click("Share the whole program");
  await ui.click("Pause");
  await first.reach("paused");
  await ui.sees("PAUSED");
  screenshot("paused");
  display.press("ctrl+p");
  await first.reach("live");

  await ui.click("Remove", 1);
  await second.reach("removed");
  await ui.click("Lock");
  await ui.sees("The room is locked");
  await visit(t, browser, named(link, "Locked out"), "locked");
  await ui.click("Renew");
  const withoutSecret = (url) =>
    url.replace(/#.*/, (fragment) => `#${readFields(fragment)}`).split("&secret")[0];
  assert.equal(withoutSecret(await copiedLink(link)), withoutSecret(link));

  painters[1].x.destroyWindow(painters[1].window);
  await painters[1].x.sync();
  await ui.sees("The shared program has no window left");
  await first.reach("sourceEnded");
  screenshot("source-ended");
  await ui.click("Stop");
  await first.reach("ended");

  await ui.click("Entire screen");
  display.press("ctrl+Return");
  const last = await visit(t, browser, named(await copiedLink(link), "Last"));
  await ui.click("Allow");
  await last.reach("live");
  display.press("alt+F4");
  await last.reach("ended");
  assert.equal(await workbench.exitStatus(), 0);
  assert.doesNotMatch(workbench.stderr, /Exception|!ENTRY/);
});

test("preferences and the layout are remembered, and Ctrl-C ends cleanly", async (t) => {
  const data = temporaryFolder();
  const first = await open(t, data);
  await refuses(new Product([], { env: display.env, data }), 1, /already open/);
  display.press("ctrl+comma");
  await ui.click("Network");
  await ui.sees("Picture ports (UDP):");
  display.press("Tab", "Tab");
  screenshot("preferences");
  await ui.click("General");
  await ui.click("As the system");
  display.press("End", "Return");
  await ui.click("Apply and Close");
  await until(
    "the theme",
    () => stored(data, "settings.json")["org.casement.workbench"].theme === "dark",
  );

  const [from, to] = [await ui.locate("Guests"), await ui.locate("Preview")];
  drag(from, [Number(to[0]) + 150, to[1]]);

  await until("the part in its new place", async () => (await ui.locate("Guests"))[1] === to[1]);
  screenshot("dark-moved");
  first.process.kill("SIGINT");
  assert.equal(await first.exitStatus(), 0);

  await open(t, data);
  assert.equal((await ui.locate("Guests"))[1], (await ui.locate("Preview"))[1]);
  display.press("alt+w", "r");
  await until("the default layout", async () => (await ui.locate("Guests"))[1] !== to[1]);
  await ui.click("Editor");
  await ui.click("Share");
  await visit(t, browser, named(await copiedLink(), "Night owl"));
  await ui.locate("Allow");
  screenshot("dark");
  // The first is in the presenter's bar.
  const [x, y] = (await ui.locate("Asks to join. Their screen should show:", 1)).map(Number);
  await until(
    "the request in its dark colour",
    () => (display.framebuffer.read().pixels[y * 1400 + x + 140] & 0xffffff) === 0x2c3a52,
  );
});

test("a detached view is stored on Quit, and comes back", async (t) => {
  const data = temporaryFolder();
  const first = await open(t, data);
  const from = await ui.locate("Guests");
  drag(from, [1300, 820]);
  await until("the detached view", async () => (await ui.locate("Guests"))[1] !== from[1]);
  await ui.click("Editor");
  display.press("ctrl+q");
  assert.equal(await first.exitStatus(), 0);
  assert.equal(stored(data, "layout.json").detached.length, 1);

  await open(t, data);
  await ui.sees("Guests appear here once you share.");
});

test("a damaged layout is reported and kept", async (t) => {
  const data = temporaryFolder();
  writeFileSync(join(data, "layout.json"), '{"children": 5}');
  const workbench = await open(t, data);
  await ui.sees("layout.json is damaged");
  display.press("ctrl+q");
  assert.equal(await workbench.exitStatus(), 0);
  assert.deepEqual(stored(data, "layout.json.damaged"), { children: 5 });
});

test("with no display, the workbench says so", async () => {
  for (const DISPLAY of [undefined, ":77"]) {
    await refuses(new Product([], { env: { ...display.env, DISPLAY } }), 1, /no display/);
  }
});
