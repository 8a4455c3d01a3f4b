import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { Accessibility } from "../../rig/accessibility.ts";
import { chromium } from "../../rig/browser.ts";
import { blank, colourAt } from "../../rig/image.ts";
import { Painter } from "../../rig/painter.ts";
import { replaceFile, temporaryFolder, until } from "../../rig/processes.ts";
import { Product, productWithout } from "../../rig/product.ts";
import { MONITOR, TwoMonitors } from "../../rig/two-monitors.ts";
import {
  becomes,
  dataWithSettings,
  eventuallyEquals,
  joinRoom,
  lightGuest,
  openWorkbench,
  refuses,
  resembles,
  SECRET,
  scanForSecret,
  scanResults,
  share,
  visit,
  warns,
} from "../support.ts";

const PUBLIC = 0x208040;
const browser = await chromium();
after(() => browser.close());
const whole = (colour) => blank(MONITOR.width, MONITOR.height, colour);

/** Opens two monitors. `paint` colours the left and the right place, whichever monitor is there. */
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

/** Starts a host, and a guest that scans all it gets for the secret colour. */
async function shareAndScan(t, source, launch) {
  const host = await share(t, launch, source, "--admit=link");
  const guest = await visit(t, browser, `${host.link}&view=bare`, "live", scanForSecret);
  return { host, guest };
}

test("a monitor is followed when it moves, and no other is shown in its place", async (t) => {
  const { monitors, display, paint } = await desktop(t);
  const { host, guest } = await shareAndScan(t, "screen", display);
  await becomes(() => guest.picture(), whole(PUBLIC));

  await paint(PUBLIC, 0x203090);
  monitors.arrange("DUMMY1", "DUMMY0");
  await becomes(() => guest.picture(), whole(0x203090));
  await paint(SECRET);

  monitors.arrange("DUMMY1", "DUMMY2");
  await guest.reach("hidden");
  await warns(host, /monitor \(DUMMY0\) is off/);
  await paint(SECRET, SECRET);
  const late = await joinRoom(t, display, host.link);
  await late.next("trackSubscribed");

  await paint(PUBLIC);
  monitors.arrange("DUMMY0", "DUMMY1");
  await guest.reach("live");
  await becomes(() => guest.picture(), whole(PUBLIC));
  await becomes(() => late.snapshot("host.t1"), whole(PUBLIC));
  assert.equal((await scanResults(guest)).leaks, 0);
});

test("a region shows nothing while another monitor lies under it", async (t) => {
  const { monitors, display, paint } = await desktop(t);
  const { host, guest } = await shareAndScan(t, "region:100,100,300,200", display);
  monitors.arrange("DUMMY1", "DUMMY0");
  await paint(SECRET, PUBLIC);
  await guest.reach("hidden");
  await warns(host, /monitors under the shared region have changed/);
  await paint(0x203090);
  monitors.arrange("DUMMY0", "DUMMY1");
  await becomes(() => guest.picture(), blank(300, 200, 0x203090));
  assert.equal((await scanResults(guest)).leaks, 0);
});

test("portable capture keeps to its monitor too", async (t) => {
  const { monitors, display, paint } = await desktop(t, true);
  const command = productWithout("org.casement.capture.x11");
  const { host, guest } = await shareAndScan(t, "screen", { env: display.env, command });
  await resembles(() => guest.picture(), whole(PUBLIC));
  await paint(PUBLIC, 0x203090);
  monitors.arrange("DUMMY1", "DUMMY0");
  await resembles(() => guest.picture(), whole(0x203090));
  await paint(SECRET);

  // Portable capture can crash if a monitor goes during a grab, so the test pauses first.
  await host.execute("pause");
  await guest.reach("paused");
  monitors.arrange("DUMMY1", "DUMMY2");
  await paint(SECRET, SECRET);
  host.type("resume");
  await guest.reach("hidden");
  await warns(host, /monitor \(DUMMY0\) is off/);
  await paint(PUBLIC);
  monitors.arrange("DUMMY0", "DUMMY1");
  await resembles(() => guest.picture(), whole(PUBLIC));
  assert.equal((await scanResults(guest)).leaks, 0);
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
    const { host, guest } = await shareAndScan(t, `window:${first.window}`, launch);
    await host.execute("pause");
    first.x.destroyWindow(first.window);
    await first.x.sync();
    // In real use, the id is reused only once another program has started, so allow that much time.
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
    await share(t, display, `window:${first.window}`, "--admit=link");
    host.type("resume");
    await host.next("error", { code: "sourceEnded" });
    assert.equal((await scanResults(guest)).leaks, 0);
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
  const host = await share(t, display, left.stableId, "--admit=link");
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
  const shareWithDevice = async () => {
    const host = await share(t, launch, "region:0,0,100,100", "--admit=link");
    lightGuest(t, host.link, "Tablet", new Uint8Array(32).fill(9));
    await host.next("participantConnected");
    return host;
  };
  const first = await shareWithDevice();
  first.type("trust g1 screen:7\ntrust g1 screen:0");
  await first.next("error", { code: "sourceUnavailable" });
  await first.next("deviceTrusted", { source: "screen:0" });
  await first.close();

  monitors.makePrimary("DUMMY1");
  const renumbered = await shareWithDevice();
  await renumbered.next("trackPublished", { track: "host.t2", source: "screen:1" });
  renumbered.type("trust g1 screen:0");
  await renumbered.next("trackPublished", { track: "host.t3", source: "screen:0" });
  monitors.makePrimary("DUMMY0");
  renumbered.type("trust g1 screen:0");
  await renumbered.next("trackPublished", { track: "host.t4", source: "screen:0" });
  await renumbered.close();

  monitors.arrange("DUMMY2", "DUMMY1");
  const replaced = await shareWithDevice();
  assert.match((await replaced.next("error")).message, /screen:0 is not there now/);

  // The first release stored the id alone.
  const file = join(launch.data, "devices.json");
  const { devices } = JSON.parse(readFileSync(file, "utf8"));
  replaceFile(
    file,
    JSON.stringify({ version: 1, devices: [{ ...devices[0], stableIds: undefined }] }),
  );

  await warns(replaced, /Tablet is not shown its source screen:0.*choose it again/);
  assert.equal(replaced.count("trackPublished"), 1);
  await replaced.close();
  monitors.arrange("DUMMY1");
  await (await shareWithDevice()).next("trackPublished", { track: "host.t2", source: "screen:0" });
  await until("the stored stable id", () =>
    /"screen:0": "screen:0@/.test(readFileSync(file, "utf8")),
  );
});

test("a mask moves with its monitor", async (t) => {
  const { monitors, display, paint } = await desktop(t);
  await paint(PUBLIC, PUBLIC);
  const vault = await Painter.open(display, blank(100, 100, SECRET), undefined, { x: 300, y: 200 });
  const host = await share(t, display, "screen", "--admit=link");
  host.type("mask region:300,200,100,100");
  await host.next("masked");
  const guest = await visit(t, browser, `${host.link}&view=bare`, "live", scanForSecret);
  await paint(PUBLIC, 0x203090);
  display.run("xdotool", "windowmove", String(vault.window), "1100", "200");
  monitors.arrange("DUMMY1", "DUMMY0");
  await until(
    "the monitor in its new place",
    async () => ((await guest.picture()).pixels[0] & 0xffffff) === 0x203090,
  );
  assert.equal((await scanResults(guest)).leaks, 0);
  host.type("unmask all");
  await until("the scan to find the secret", async () => (await scanResults(guest)).leaks > 0);
});

test("the workbench shares the monitor that was selected, whatever its number has become", async (t) => {
  const monitors = await TwoMonitors.open(true);
  const { display } = monitors;
  const ui = await Accessibility.open(display);
  t.after(() => Promise.all([ui.close(), display.close()]));
  await Painter.open(display, blank(20, 20, PUBLIC));
  await Painter.open(display, blank(20, 20, SECRET), undefined, { x: MONITOR.width, y: 0 });
  await openWorkbench(t, ui, {
    data: dataWithSettings({ "org.casement.room": { admit: "link" } }),
  });
  await ui.click("Screen 1");
  await ui.locate("Share");
  monitors.makePrimary("DUMMY1");
  display.press("ctrl+Return");
  await ui.sees("SHARING  Screen 2");
  const link = await until("the link", () => {
    display.press("ctrl+shift+c");
    return display.clipboard();
  });
  const guest = await visit(t, browser, `${link}&view=bare`, "live");
  await eventuallyEquals(async () => colourAt(await guest.picture(), [0, 0]), PUBLIC);
});
