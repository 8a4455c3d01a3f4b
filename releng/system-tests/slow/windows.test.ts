// Runs the Windows providers under Wine, from the real zip.
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import { chromium } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { colourAt, crop, hasColour, identical } from "../../rig/image.ts";
import { FIXTURES } from "../../rig/plugins.ts";
import { Probe } from "../../rig/probe.ts";
import { stop, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { SoundCard } from "../../rig/sound.ts";
import { Stagehand } from "../../rig/stagehand.ts";
import { TwoMonitors } from "../../rig/two-monitors.ts";
import { Wine } from "../../rig/wine.ts";
import { captureContract, inputContract, probeSteps, shareChecked } from "../contract.ts";
import { capsLockContract } from "../keys-contract.ts";
import {
  closeAfter,
  eventuallyEquals,
  forceSignal,
  joinRoom,
  SECRET,
  saveScreenshot,
  scanForSecret,
  scanResults,
  share,
  visit,
  warns,
} from "../support.ts";

const SIZE = { width: 800, height: 600 };
const [BANNER, ADAS_COLOUR, GREEN, BLUE] = [0xc5261c, 0xc5261c, 0x208040, 0x204080];
const [display, card, browser] = await Promise.all([
  Display.open(SIZE),
  SoundCard.open(),
  chromium(),
]);
Object.assign(display.env, card.env);
const wine = await openWindows(display);
const hand = await Stagehand.start(wine);
after(async () => {
  await wine.close();
  await Promise.all([browser, card, display].map((part) => part.close()));
});
const screen = () => display.framebuffer.read();
const takeBack = () => display.press("ctrl+alt+End");

/** With no window manager, Wine itself places, stacks and focuses the windows, as Windows does. */
async function openWindows(on, home) {
  const windows = await Wine.open(on, home);
  windows.run("reg", "add", "HKCU\\Software\\Wine\\X11 Driver", "/v", "Managed", "/d", "N", "/f");
  return windows;
}

let fixtureClassPath = null;

/** The command for a program that calls the product's classes, where no user could under Wine. */
function fixture(...args) {
  const libraries =
    /^(com\.sun\.jna|org\.casement\.(capture_|concurrent|platform|screens)|slf4j\.api)/;
  fixtureClassPath ??= wine.compile(globSync(join(FIXTURES, "windows/*")), wine.jars(libraries));
  return wine.java(fixtureClassPath, ...args);
}

const linesOf = (command) => wine.run(...command).split("\r\n");

function pointerReaches(on, x, y) {
  const place = `x:${x} y:${y} `;
  return until(place, () => on.run("xdotool", "getmouselocation").startsWith(place));
}

async function openWindow(t, colour, area, owner) {
  const window = await hand.open(colour, area, owner);
  t.after(() => owner ?? hand.closeWindow(window));
  return window;
}

async function grant(host, guest) {
  await guest.press("#control");
  host.type(`grant ${(await host.next("controlRequested")).participant}`);
  await guest.reads("#signs", "You have control");
}

/** Shows another source, and waits until the guest has a picture of its width. */
async function switchTo({ host, guest }, source, width) {
  host.type(`source ${source}`);
  await until(`a width of ${width}`, async () => (await guest.picture()).width === width);
}

// Starting the product under Wine is slow, so the tests on one monitor share a room.
const room = await shareChecked({ after }, browser, wine.launch(), "screen");
const { host, guest } = room;

test("a screen, a region and a window keep the contracts", async (t) => {
  const probe = closeAfter(t, await Probe.underWine(wine, SIZE));
  await captureContract(room, probeSteps(probe, SIZE));
  const marks = ["Clipboard Viewer Ignore", "CanIncludeInClipboardHistory"];
  const clipboard = { marks, newline: "\r\n" };
  await inputContract(room, probe, SIZE, { takeBack, underWine: true, clipboard });

  await switchTo(room, "checked:region:301,203,499,397", 499);
  const view = (picture) => crop(picture, { x: 301, y: 203, width: 499, height: 397 });
  await captureContract(room, probeSteps(probe, SIZE, view));

  await switchTo(room, `checked:window:${await hand.foreground()}`, SIZE.width);
  await captureContract(room, probeSteps(probe, SIZE));
  const more = () => capsLockContract(room, probe, () => display.press("Caps_Lock"));
  await inputContract(room, probe, SIZE, { takeBack, underWine: true, more });
  await switchTo(room, "region:0,0,100,100", 100);
});

test("a guest sees and edits Notepad, and nothing of a window that covers it", async (t) => {
  wine.start(["notepad"]);
  const notepad = await until("Notepad", () => hand.notepad());
  t.after(() => hand.destroy(notepad));
  await hand.move(notepad, { x: 60, y: 60, width: 500, height: 400 });
  const area = await hand.clientArea(notepad);
  const list = new Product(["sources"], wine.launch());
  assert.equal(await list.exitStatus(), 0, list.stderr);
  assert.match(list.lines.join("\n"), new RegExp(`window:${notepad} .*Untitled - Notepad`));
  await switchTo(room, `window:${notepad}`, area.width);
  const bare = await visit(t, browser, `${host.link}&view=bare`, "live", scanForSecret);

  await grant(host, guest);
  await until("the banner", () => hasColour(screen(), BANNER));
  const text = "Hello, yz@{|} äÖß Привет 山 😀";
  await guest.page.mouse.click(...(await guest.spotOf(100, 100)));
  await guest.page.keyboard.type(text);
  await eventuallyEquals(() => hand.text(notepad), text);
  saveScreenshot("windows-control", screen());
  await guest.page.keyboard.down("Control");
  await guest.page.keyboard.press("a");
  await guest.page.keyboard.up("Control");
  await guest.page.keyboard.type("z");
  await eventuallyEquals(() => hand.text(notepad), "z");
  // The caret blinks, so both pictures are taken anew each time.
  const isExact = async () => identical(await bare.picture(), crop(screen(), area));
  await until("Notepad's pixels", isExact);

  // The context menu reaches past the window.
  await guest.page.mouse.click(...(await guest.spotOf(area.width - 40, 60)), { button: "right" });
  const beyond = { x: area.width + 10, y: 70, width: 40, height: 80 };
  const withMenu = await until("the menu", async () => {
    const picture = await bare.picture();
    const onScreen = crop(screen(), { ...beyond, x: area.x + beyond.x, y: area.y + beyond.y });
    return picture.width > area.width + 50 && identical(crop(picture, beyond), onScreen) && picture;
  });
  saveScreenshot("windows-menu", withMenu);
  await guest.page.keyboard.press("Escape");
  await until("Notepad's pixels", isExact);

  const cover = await openWindow(t, SECRET, { x: 300, y: 200, width: 150, height: 100 });
  const spot = (x, y) => [x - area.x, y - area.y];
  await until("the cover", async () => colourAt(await bare.picture(), spot(350, 250)) === 0);
  await guest.page.mouse.click(...(await guest.spotOf(...spot(350, 250))));
  await guest.page.keyboard.type("stray");
  await guest.page.mouse.click(...(await guest.spotOf(100, 100)));
  await until("the focus", async () => (await hand.foreground()) === notepad);
  await guest.page.keyboard.type("!");
  await eventuallyEquals(() => hand.text(notepad), "z!");
  takeBack();
  await host.next("controlEnded", { reason: "revoked" });
  await until("the banner to go", () => !hasColour(screen(), BANNER));

  await guest.press("#mark-pen");
  await guest.page.mouse.click(...(await guest.spotOf(60, 200)));
  await until("Ada's dot", () => colourAt(screen(), [area.x + 60, area.y + 200]) === ADAS_COLOUR);
  await guest.page.keyboard.press("Escape");
  host.type("marks clear");

  assert.equal((await scanResults(bare)).leaks, 0);
  await hand.activate(cover);
  for (let x = 0; x < 600; x += 6) {
    await hand.move(cover, { x, y: 100 + x / 3, width: 150, height: 100 });
  }
  await hand.set(cover, "hide");
  await until("Notepad's pixels", isExact);
  assert.equal((await scanResults(bare)).leaks, 0);

  await hand.set(notepad, "minimise");
  await warns(host, /minimised/);
  await hand.set(notepad, "restore");
  await until("Notepad's pixels", isExact);
  await hand.destroy(notepad);
  await until("the end", () => host.lines.some((line) => /window was closed/.test(line)));
});

test("guests follow a program to its slide show, with popups, and not to its notes", async (t) => {
  const editor = await openWindow(t, BLUE, { x: 50, y: 50, width: 300, height: 200 });
  await switchTo(room, "program:title=stagehand", 300);
  const bare = await visit(t, browser, `${host.link}&view=bare`, "live", scanForSecret);
  const shows = (colour, ...spot) =>
    until(`${colour} at ${spot}`, async () => colourAt(await bare.picture(), spot) === colour);
  const popup = await hand.open(GREEN, { x: 300, y: 100, width: 120, height: 60 }, editor);
  await shows(GREEN, 360, 80);
  await shows(BLUE, 240, 80);
  host.type(`mask window:${popup}`);
  await shows(0, 360, 80);
  await host.execute("unmask all");
  await hand.closeWindow(popup);

  const slides = await hand.open(GREEN, { x: 0, y: 0, ...SIZE });
  await shows(GREEN, 700, 500);
  await openWindow(t, SECRET, { x: 500, y: 400, width: 200, height: 100 });
  await warns(host, /may hold speaker notes/);
  await hand.closeWindow(slides);
  await shows(BLUE, 10, 10);
  assert.equal((await scanResults(bare)).leaks, 0);
  await switchTo(room, "region:0,0,100,100", 100);
});

test("a masked window and its popup reach no guest while they move", async (t) => {
  const size = { width: 160, height: 100 };
  const desk = await openWindow(t, GREEN, { x: 0, y: 0, ...SIZE });
  const vault = await openWindow(t, SECRET, { x: 100, y: 100, ...size });
  await switchTo(room, "screen", SIZE.width);
  host.type(`mask window:${vault}`);
  await host.next("masked");
  await until("the mask", async () => colourAt(await guest.picture(), [150, 150]) === 0);
  const bare = await visit(t, browser, `${host.link}&view=bare`, "live", scanForSecret);
  const shows = async (colour, ...spot) => {
    await until(
      `${colour} at ${spot}`,
      async () => colourAt(await bare.picture(), spot) === colour,
    );
    assert.equal((await scanResults(bare)).leaks, 0);
  };

  const popup = await hand.open(SECRET, { x: 600, y: 20, width: 80, height: 60 }, vault);
  await shows(0, 640, 50);
  await hand.closeWindow(popup);
  const frames = async () => Object.values(await scanResults(bare)).reduce((a, b) => a + b);
  const before = await frames();
  let step = 0;
  await until("frames of a drag in circles", async () => {
    for (const end = step + 10; step < end; step++) {
      const [x, y] = [300 + 250 * Math.cos(step / 25), 250 + 200 * Math.sin(step / 25)];
      await hand.move(vault, { x: Math.round(x), y: Math.round(y), ...size });
    }
    return step > 300 && (await frames()) > before + 30;
  });
  await shows(GREEN, 799, 599);
  for (const [x, y] of [
    [10, 480],
    [630, 10],
    [300, 250],
  ]) {
    await hand.move(vault, { x, y, ...size });
    await shows(0, x + 80, y + 50);
    await shows(GREEN, x - 5, y - 5);
  }
  await hand.set(vault, "minimise");
  await shows(GREEN, 380, 300);
  await hand.set(vault, "restore");
  await shows(0, 380, 300);
  // A window that covers the masked one is not blacked out.
  await hand.activate(desk);
  await shows(GREEN, 380, 300);
  await hand.activate(vault);
  await shows(0, 380, 300);
  host.type("unmask all");
  await until("the scan to find the secret", async () => (await scanResults(bare)).leaks > 0);
});

test("the pointer enters neither Casement's own windows nor one that shows a secret", async (t) => {
  const column = (x) => ({ x, y: 0, width: 200, height: SIZE.height });
  const secret = await openWindow(t, BLUE, column(400));
  await openWindow(t, GREEN, column(200));
  assert.deepEqual(linesOf(fixture("AimAtWindows", String(secret))), ["700", "700", "300", "300"]);
});

test("desktop duplication finds the monitor and makes a device, before Wine refuses it", () => {
  assert.deepEqual(linesOf(fixture("TryDuplication")), ["DuplicateOutput gave 0x80004001"]);
});

test("cursors without alpha are read, and what they invert is outlined", () => {
  assert.deepEqual(linesOf(fixture("org.casement.platform.windows.capture.ReadCursors")), [
    "ff000000 ffffffff 0 0 ffffffff ff000000 ffffffff",
    "ff000000 ff102030 0 0 0 0 0",
  ]);
});

test("system audio says that Wine lacks loopback, and the rest of WASAPI records", async (t) => {
  host.type("publish system-audio");
  await until(
    () => `the refusal in ${host.lines.join("\n")}\n${host.stderr}`,
    () => host.lines.some((line) => /cannot record what it plays \(GetService gave/.test(line)),
  );
  const tone = card.tone(440, "voice");
  t.after(() => stop(tone));
  const command = fixture("org.casement.platform.windows.sound.RecordTone");
  const recorder = wine.start(command, { stdio: ["ignore", "pipe", "ignore"] });
  t.after(() => stop(recorder));
  const pitches = [];
  createInterface(recorder.stdout).on("line", (line) => pitches.push(Number(line)));
  await until(
    () => `440 Hz among ${pitches}`,
    () => pitches.some((pitch) => Math.abs(pitch - 440) < 10),
  );
});

// This is the room's last test, because closing a microphone can crash a program under Wine 8. Its
// DirectSound goes on signalling an event that it has closed, whose handle WebRTC may have by then.
test("the microphone is heard", async (t) => {
  t.after(() => host.close());
  const tone = card.tone(660, "voice");
  t.after(() => stop(tone));
  host.type("publish microphone");
  await host.next("trackPublished", { kind: "audio" });
  const speakers = closeAfter(t, await SoundCard.open());
  await joinRoom(t, { env: { ...display.env, ...speakers.env } }, host.link, "--play-sound");
  await speakers.plays(660);
});

test("with a monitor left of the primary one, each can be shared and controlled", async (t) => {
  const monitors = await TwoMonitors.open();
  monitors.makePrimary("DUMMY1");
  // Only a query makes the dummy driver call its second output connected.
  monitors.display.run("xrandr", "--query");
  const windows = closeAfter(t, await openWindows(monitors.display, wine.home));
  closeAfter(t, monitors.display);
  const second = await Stagehand.start(windows);
  await second.setScreenSaver(2);
  await second.open(GREEN, { x: 0, y: 0, ...SIZE });
  await second.open(BLUE, { x: -SIZE.width, y: 0, ...SIZE });
  const vault = await second.open(SECRET, { x: -700, y: 100, width: 100, height: 100 });
  const host = await share(t, windows.launch(), "screen:1", "--admit=link");
  host.type(`mask window:${vault}`);
  await host.next("masked");
  const guest = await visit(t, browser, `${host.link}&name=Ada`, "live", scanForSecret);
  const shows = (...expected) =>
    eventuallyEquals(async () => {
      const picture = await guest.picture();
      return expected.map(([x, y]) => [x, y, colourAt(picture, [x, y])]);
    }, expected);
  await shows([99, 99, BLUE], [100, 100, 0], [199, 199, 0], [200, 200, BLUE]);

  // Nobody touches the mouse, and yet the screen saver's timer starts again and again.
  let last = 0;
  for (let restarts = 0; restarts < 2; restarts++) {
    await until("the idle timer's restart", async () => {
      const before = last;
      last = await second.idleMillis();
      return last < before;
    });
  }
  host.type("pause");
  await until("the screen saver's time", async () => (await second.idleMillis()) > 2_000);
  host.type("resume");

  await switchTo({ host, guest }, "region:700,0,200,100", 200);
  await shows([99, 99, BLUE], [100, 99, GREEN]);
  await grant(host, guest);
  await forceSignal(guest, "control", "move 0 0 0 0");
  await pointerReaches(monitors.display, 700, 0);
  await forceSignal(guest, "control", "move 65535 65535 0 0");
  await pointerReaches(monitors.display, 899, 99);
  await switchTo({ host, guest }, "screen", SIZE.width);
  await shows([150, 150, GREEN]);
  assert.equal((await scanResults(guest)).leaks, 0);

  await switchTo({ host, guest }, "region:0,0,300,300", 300);
  monitors.arrange("DUMMY1");
  await warns(host, /monitors under the shared region have changed/);
});
