import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { codePage } from "../rig/artwork.ts";
import { chromium } from "../rig/browser.ts";
import { Display } from "../rig/display.ts";
import { blank, fromPng, identical } from "../rig/image.ts";
import { Painter } from "../rig/painter.ts";
import { temporaryFolder, until } from "../rig/processes.ts";
import { productWithout } from "../rig/product.ts";
import {
  becomes,
  downloadTo,
  eventuallyEquals,
  forceSignal,
  resembles,
  saveScreenshot,
  share,
  visit,
} from "./support.ts";

const [WIDTH, HEIGHT] = [640, 400];
const display = await Display.open({ width: 900, height: 600, windowManager: true });
const page = codePage(WIDTH, HEIGHT, { seed: 1 });
const painter = await Painter.open(display, page, "Editor");
const EDITOR = `window:${painter.window}`;
const browser = await chromium({ flags: ["--ignore-certificate-errors"] });
after(() => {
  painter.close();
  return Promise.all([browser.close(), display.close()]);
});

/** The box around all pixels of a colour. */
function boundsOf({ width, pixels }, colour) {
  const found = [...pixels.keys()].filter((i) => (pixels[i] & 0xffffff) === colour);
  const [xs, ys] = [found.map((i) => i % width), found.map((i) => Math.floor(i / width))];
  return found.length > 0
    ? {
        left: Math.min(...xs),
        right: Math.max(...xs),
        top: Math.min(...ys),
        bottom: Math.max(...ys),
      }
    : undefined;
}

const middleOf = ({ left, right, top, bottom }) => [(left + right + 1) / 2, (top + bottom + 1) / 2];
const near = (a, b, pixels) => Math.hypot(a[0] - b[0], a[1] - b[1]) <= pixels;
const marked = (guest) => guest.page.$eval(".marks", (canvas) => !canvas.hidden);
const ADAS_COLOUR = 0xc5261c;

test("marks land on the same pixel for all, however each has zoomed and turned the picture", async (t) => {
  const [target, spot] = [0x00ff00, { x: 250, y: 170 }];
  const sheet = blank(WIDTH, HEIGHT, 0xf0f0f0);
  for (let row = -4; row <= 4; row++) {
    sheet.pixels.fill(
      target,
      (spot.y + row) * WIDTH + spot.x - 4,
      (spot.y + row) * WIDTH + spot.x + 5,
    );
  }
  await painter.show(sheet);
  t.after(() => painter.show(page));
  const host = await share(t, display, EDITOR, "--admit=link");
  const [ada, ben] = [
    await visit(t, browser, `${host.link}&name=Ada`, "live"),
    await visit(t, browser, `${host.link}&name=Ben&rotate=90&mirror=on`, "live"),
  ];
  await Promise.all([ada, ben].map((guest) => becomes(() => guest.picture(), sheet)));
  for (const key of ["r", "r", "r", "+", "+", "ArrowDown"]) {
    await ada.page.keyboard.press(key);
  }
  const targets = [
    middleOf(boundsOf(await ada.screenshot(), target)),
    middleOf(boundsOf(await ben.screenshot(), target)),
    middleOf(boundsOf(display.framebuffer.read(), target)),
  ];
  await ada.press("#mark-pen");
  await ada.page.mouse.click(...targets[0]);
  await ada.page.mouse.move(30, 360);
  await ada.page.keyboard.press("Escape");
  const late = await visit(t, browser, `${host.link}&view=bare&rotate=90&mirror=on`, "live");
  for (const [getImage, expected] of [
    [() => ada.screenshot(), targets[0]],
    [() => ben.screenshot(), targets[1]],
    [() => late.screenshot(), targets[1]],
    [() => display.framebuffer.read(), targets[2]],
  ]) {
    let dot = [];
    await until(
      () => `a dot at ${expected}, not ${dot}`,
      async () => {
        dot = middleOf(boundsOf(await getImage(), ADAS_COLOUR));
        return near(dot, expected, 1.5);
      },
    );
  }
  assert.ok(identical(await ben.picture(), sheet));

  await painter.show(page);
  await ben.press("#mark-fade");
  const finger = await ben.page.touchscreen.touchStart(600, 200);
  for (let step = 1; step <= 10; step++) {
    await finger.move(600 + 12 * step, 200 + 2 * step ** 2);
  }
  await finger.end();
  await until("Ben's stroke", () => boundsOf(display.framebuffer.read(), 0x2563c9));
  saveScreenshot("viewer-marks", await ben.screenshot());
  saveScreenshot("screen-marks", display.framebuffer.read());
  await ada.press("#mark-clear");
  await until("all to fade", async () => !(await marked(late)) && !(await marked(ben)));

  await ada.press("#mark-pen");
  await ada.page.mouse.click(...targets[0]);
  await until("a mark", () => marked(ben));
  host.type("marks off");
  await ada.page.waitForSelector("#mark-pen", { hidden: true });
  await forceSignal(ada, "marks", "g1 host.t1 pen 7 9000 9000");
  host.type("marks on");
  await ada.page.waitForSelector("#mark-pen", { visible: true });
  await until(
    "no marks",
    async () => !(await marked(ben)) && !boundsOf(display.framebuffer.read(), ADAS_COLOUR),
  );
  assert.deepEqual([host.stderr, ada.errors, ben.errors], ["", [], []]);
});

test("a guest saves the picture and records it, which everyone is shown", async (t) => {
  const host = await share(t, display, EDITOR, "--admit=link", "--https");
  const downloads = temporaryFolder();
  const ada = await visit(t, browser, `${host.link}&name=Ada`, "live", async (tab) => {
    await downloadTo(tab, downloads);
    await tab.evaluateOnNewDocument(() => {
      const { request } = WakeLock.prototype;
      WakeLock.prototype.request = function (type) {
        globalThis.keptAwake = type;
        return request.call(this, type);
      };
      const { start } = MediaRecorder.prototype;
      MediaRecorder.prototype.start = function (ms) {
        this.addEventListener("dataavailable", ({ data }) => {
          globalThis.recorded = (globalThis.recorded ?? 0) + Math.sign(data.size);
        });
        start.call(this, ms);
      };
    });
  });
  await eventuallyEquals(() => ada.page.evaluate("keptAwake"), "screen");
  // Chromium may reserve the name with an empty file before it moves the download there.
  const saved = (ending) =>
    until(`a ${ending}`, () => {
      const name = readdirSync(downloads).find((each) => each.endsWith(ending));
      const bytes = readFileSync(join(downloads, name));
      return bytes.length > 0 && bytes;
    });
  await becomes(() => ada.picture(), page);
  await ada.press("#save");
  assert.ok(identical(await fromPng(await saved(".png")), page));

  await ada.press("#record");
  await host.next("recordingStarted", { participant: "g1", name: "Ada" });
  const witness = await visit(t, browser, `${host.link}&view=bare`, "live");
  await witness.reads("#signs", "Recording: Ada");
  saveScreenshot("viewer-recording", await ada.screenshot());
  await until("two seconds of film", () => ada.page.evaluate(() => recorded > 1));
  await ada.press("#record");
  await host.next("recordingStopped");
  await until("the sign to go", async () => (await witness.text("#signs")) === "");
  const film = await saved(".webm");
  const player = await browser.newPage();
  t.after(() => player.close());
  const still = await player.evaluate(async (bytes) => {
    const video = Object.assign(document.createElement("video"), {
      muted: true,
      src: `data:video/webm;base64,${bytes}`,
    });
    await video.play();
    await new Promise((resolve) => {
      video.onended = resolve;
    });
    const canvas = Object.assign(document.createElement("canvas"), {
      width: video.videoWidth,
      height: video.videoHeight,
    });
    canvas.getContext("2d").drawImage(video, 0, 0);
    return canvas.toDataURL().split(",")[1];
  }, film.toString("base64"));
  await resembles(() => fromPng(Buffer.from(still, "base64")), page, 24);
});

test("the product shares without these features, and the viewer then offers none of them", async (t) => {
  const names = ["marks", "control", "masks", "recording", "devices", "capture.secondscreen"];
  const command = productWithout(...names.map((name) => `org.casement.${name}`));
  const host = await share(t, { env: display.env, command }, EDITOR, "--admit=link");
  const guest = await visit(t, browser, `${host.link}&name=Ada`, "live");
  await becomes(() => guest.picture(), page);
  assert.deepEqual(
    await guest.page.$$eval("#tools button", (all) =>
      all.filter((each) => each.checkVisibility()).map(({ id }) => id),
    ),
    ["mirror", "rotate", "save"],
  );
  host.type("marks off");
  await host.next("error", { code: "usage" });
});
