import assert from "node:assert/strict";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { chromium, Guest } from "../../rig/browser.ts";
import { LightGuest } from "../../rig/crowd.ts";
import { blank } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { temporaryFolder, until } from "../../rig/processes.ts";
import { Product, productWithout } from "../../rig/product.ts";
import { MONITOR, TwoMonitors } from "../../rig/two-monitors.ts";
import { becomes, refuses, resembles, SECRET, seenBy, watchLanes } from "../support.ts";

const PUBLIC = 0x208040;
const browser = await chromium();
after(() => browser.close());
const whole = (colour) => blank(MONITOR.width, MONITOR.height, colour);

/** `paint` gives the left and the right monitor their colours, as a window manager would. */
async function desktop(t, windowManager = false) {
  const monitors = await TwoMonitors.open(windowManager);
  const { display } = monitors;
  t.after(() => display.close());
  const sides = [
    await Painter.open(display, whole(PUBLIC)),
    await Painter.open(display, whole(SECRET), undefined, { x: MONITOR.width, y: 0 }),
  ];
  const paint = (...colours) => Promise.all(colours.map((each, i) => sides[i].show(whole(each))));
  return { monitors, display, paint };
}

async function share(t, source, launch) {
  const host = await Product.share(["--source", source, "--admit", "link"], launch);
  t.after(() => host.close());
  return host;
}

async function watch(t, source, launch) {
  const host = await share(t, source, launch);
  const guest = await Guest.open(browser, `${host.link}&view=bare`, watchLanes);
  t.after(() => guest.close());
  await guest.reach("live");
  return { host, guest };
}

const warns = (host, sentence) =>
  until(
    () => `${sentence} in ${host.stderr}`,
    () => host.events.some(({ event, message }) => event === "warning" && sentence.test(message)),
  );

test("a monitor is followed when it moves, and no other is shown in its place", async (t) => {
  const { monitors, display, paint } = await desktop(t);
  const { host, guest } = await watch(t, "screen", display);
  await becomes(() => guest.picture(), whole(PUBLIC));

  await paint(PUBLIC, 0x203090);
  monitors.arrange("DUMMY1", "DUMMY0");
  await becomes(() => guest.picture(), whole(0x203090));
  await paint(SECRET);

  monitors.arrange("DUMMY1", "DUMMY2");
  await guest.reach("hidden");
  await warns(host, /monitor \(DUMMY0\) is off/);
  await paint(SECRET, SECRET);
  const late = await Product.join(host.link, [], display);
  t.after(() => late.close());
  await late.next("trackSubscribed");

  await paint(PUBLIC);
  monitors.arrange("DUMMY0", "DUMMY1");
  await guest.reach("live");
  await becomes(() => guest.picture(), whole(PUBLIC));
  await becomes(() => late.snapshot("host.t1"), whole(PUBLIC));
  assert.equal((await seenBy(guest)).leaks, 0);
});

test("a region shows nothing while another monitor lies under it", async (t) => {
  const { monitors, display, paint } = await desktop(t);
  const { host, guest } = await watch(t, "region:100,100,300,200", display);
  monitors.arrange("DUMMY1", "DUMMY0");
  await paint(SECRET, PUBLIC);
  await guest.reach("hidden");
  await warns(host, /monitors under the shared region have changed/);
  await paint(0x203090);
  monitors.arrange("DUMMY0", "DUMMY1");
  await becomes(() => guest.picture(), blank(300, 200, 0x203090));
  assert.equal((await seenBy(guest)).leaks, 0);
});

test("portable capture keeps to its monitor too", async (t) => {
  const { monitors, display, paint } = await desktop(t, true);
  const command = productWithout("org.casement.capture.x11");
  const { host, guest } = await watch(t, "screen", { env: display.env, command });
  await resembles(() => guest.picture(), whole(PUBLIC));
  await paint(PUBLIC, 0x203090);
  monitors.arrange("DUMMY1", "DUMMY0");
  await resembles(() => guest.picture(), whole(0x203090));
  await paint(SECRET);

  // A monitor that goes in the very moment of a grab can still end the process.
  await host.order("pause");
  await guest.reach("paused");
  monitors.arrange("DUMMY1", "DUMMY2");
  await paint(SECRET, SECRET);
  host.type("resume");
  await guest.reach("hidden");
  await warns(host, /monitor \(DUMMY0\) is off/);
  await paint(PUBLIC);
  monitors.arrange("DUMMY0", "DUMMY1");
  await resembles(() => guest.picture(), whole(PUBLIC));
  assert.equal((await seenBy(guest)).leaks, 0);
});

for (const [capture, without] of [
  ["X11", []],
  ["portable", ["org.casement.capture.x11"]],
]) {
  test(`${capture} capture does not take a new window for the closed one whose id it has`, async (t) => {
    const { display } = await desktop(t, true);
    const first = await Painter.open(display, blank(300, 200, PUBLIC), "Notes");
    const appears = (title) =>
      display.run("xdotool", "search", "--sync", "--onlyvisible", "--name", title);
    appears("Notes");
    const launch = without.length
      ? { env: display.env, command: productWithout(...without) }
      : display;
    const { host, guest } = await watch(t, `window:${first.window}`, launch);
    await host.order("pause");
    first.x.destroyWindow(first.window);
    await first.x.sync();
    // Another program needs at least as long to start as this one.
    await new Product(["--help"], display).exitStatus();
    first.x.createWindow(
      { x: 0, y: 0, width: 300, height: 200 },
      first.x.upload(blank(300, 200, SECRET)),
      "Vault",
      first.window,
    );
    await first.x.sync();
    assert.equal(appears("Vault"), String(first.window));
    // A compositor, or here a second share, gives the new window a pixmap that can be read.
    await share(t, `window:${first.window}`, display);
    host.type("resume");
    await host.next("error", { code: "sourceEnded" });
    assert.equal((await seenBy(guest)).leaks, 0);
  });
}

test("a stable id opens the same monitor or window in a later run, or nothing", async (t) => {
  const { monitors, display } = await desktop(t);
  const notes = await Painter.open(display, blank(300, 200, PUBLIC), "Notes");
  const list = new Product(["sources", "--json"], display);
  const [left, window] = [
    await list.next("source", { id: "screen:0" }),
    await list.next("source", { title: "Notes" }),
  ];
  monitors.makePrimary("DUMMY1");
  const host = await share(t, left.stableId, display);
  await host.next("trackPublished", { source: "screen:1" });
  host.type(`publish ${window.stableId}`);
  await host.next("trackPublished", { source: window.id });

  notes.x.destroyWindow(notes.window);
  notes.x.createWindow({ x: 0, y: 0, width: 300, height: 200 }, notes.first, "Notes", notes.window);
  await notes.x.sync();
  await refuses(
    new Product(["share", "--source", window.stableId], display),
    1,
    /is not there now/,
  );
});

test("a trusted device gets the monitor that was chosen for it, or nothing", async (t) => {
  const { monitors, display } = await desktop(t);
  const launch = { env: display.env, data: temporaryFolder() };
  const comes = async () => {
    const host = await share(t, "region:0,0,100,100", launch);
    const device = new LightGuest(host.link, "Tablet", new Uint8Array(32).fill(9));
    t.after(() => device.close());
    await host.next("participantConnected");
    return host;
  };
  const first = await comes();
  first.type("trust g1 screen:7\ntrust g1 screen:0");
  await first.next("error", { code: "sourceUnavailable" });
  await first.next("deviceTrusted", { source: "screen:0" });
  await first.close();

  monitors.makePrimary("DUMMY1");
  const renumbered = await comes();
  await renumbered.next("trackPublished", { track: "host.t2", source: "screen:1" });
  renumbered.type("trust g1 screen:0");
  await renumbered.next("trackPublished", { track: "host.t3", source: "screen:0" });
  monitors.makePrimary("DUMMY0");
  renumbered.type("trust g1 screen:0");
  await renumbered.next("trackPublished", { track: "host.t4", source: "screen:0" });
  await renumbered.close();

  monitors.arrange("DUMMY2", "DUMMY1");
  const replaced = await comes();
  assert.match((await replaced.next("error")).message, /screen:0 is not there now/);

  // The first release stored the id alone.
  const file = join(launch.data, "devices.json");
  const { devices } = JSON.parse(readFileSync(file, "utf8"));
  writeFileSync(
    `${file}.old`,
    JSON.stringify({ version: 1, devices: [{ ...devices[0], stableIds: undefined }] }),
  );
  renameSync(`${file}.old`, file);
  await warns(replaced, /Tablet is not shown its source screen:0.*choose it again/);
  assert.equal(replaced.events.filter(({ event }) => event === "trackPublished").length, 1);
  await replaced.close();
  monitors.arrange("DUMMY1");
  await (await comes()).next("trackPublished", { track: "host.t2", source: "screen:0" });
  assert.match(readFileSync(file, "utf8"), /"screen:0": "screen:0@/);
});

test("a mask moves with its monitor", async (t) => {
  const { monitors, display, paint } = await desktop(t);
  await paint(PUBLIC, PUBLIC);
  const vault = await Painter.open(display, blank(100, 100, SECRET), undefined, { x: 300, y: 200 });
  const host = await share(t, "screen", display);
  host.type("mask region:300,200,100,100");
  await host.next("masked");
  const guest = await Guest.open(browser, `${host.link}&view=bare`, watchLanes);
  t.after(() => guest.close());
  await guest.reach("live");
  await paint(PUBLIC, 0x203090);
  display.run("xdotool", "windowmove", String(vault.window), "1100", "200");
  monitors.arrange("DUMMY1", "DUMMY0");
  await until(
    "the monitor in its new place",
    async () => ((await guest.picture()).pixels[0] & 0xffffff) === 0x203090,
  );
  assert.equal((await seenBy(guest)).leaks, 0);
  host.type("unmask all");
  await until("the watch to see it", async () => (await seenBy(guest)).leaks > 0);
});

test("the workbench shares the monitor that was selected, whatever its number has become", async (t) => {
  const monitors = await TwoMonitors.open(true);
  const { display } = monitors;
  const ui = await Accessibility.open(display);
  const data = temporaryFolder();
  writeFileSync(join(data, "settings.json"), '{"org.casement.room": {"admit": "link"}}');
  const workbench = new Product([], { env: ui.env, data });
  t.after(async () => {
    await workbench.close();
    await Promise.all([ui.close(), display.close()]);
  });
  await Painter.open(display, blank(20, 20, PUBLIC));
  await Painter.open(display, blank(20, 20, SECRET), undefined, { x: MONITOR.width, y: 0 });
  await ui.click("Screen 1");
  await ui.locate("Share");
  monitors.makePrimary("DUMMY1");
  display.run("xdotool", "key", "ctrl+Return");
  await ui.sees("SHARING  Screen 2");
  const link = await until("the link", () => {
    display.run("xdotool", "key", "ctrl+shift+c");
    return display.run("xclip", "-o", "-selection", "clipboard");
  });
  const guest = await Guest.open(browser, `${link}&view=bare`);
  t.after(() => guest.close());
  await guest.reach("live");
  assert.equal((await guest.picture()).pixels[0] & 0xffffff, PUBLIC);
});
