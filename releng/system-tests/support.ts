// What the system tests share: starting hosts, guests and servers that end with a test, and waiting
// for what they show. `t` is always the test's context.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { chromium, Guest } from "../rig/browser.ts";
import { LightGuest } from "../rig/crowd.ts";
import { Display } from "../rig/display.ts";
import { blank, crop, identical, psnr, savePng } from "../rig/image.ts";
import { Painter } from "../rig/painter.ts";
import { run, temporaryFolder, until } from "../rig/processes.ts";
import { Product } from "../rig/product.ts";

const SCREENSHOTS = join(import.meta.dirname, "../target/screenshots");

/** Closes the thing when the test ends, and returns it. */
export function closeAfter(t, thing) {
  t.after(() => thing.close());
  return thing;
}

/** Starts `casement share` on a source, and waits for its invitation. */
export async function share(t, launch, source, ...args) {
  return closeAfter(t, await Product.share(["--source", source, ...args], launch));
}

/** Opens a link in a new browser profile, and waits for the viewer's `state` if one is given. */
export async function visit(t, browser, link, state, prepare) {
  const guest = closeAfter(t, await Guest.open(browser, link, prepare));
  if (state) {
    await guest.reach(state);
  }
  return guest;
}

/** Starts a host, and a browser guest that shows its picture with no toolbar. */
export async function shareAndWatch(t, browser, launch, source, ...args) {
  const host = await share(t, launch, source, "--admit=link", ...args);
  return { host, guest: await visit(t, browser, `${host.link}&view=bare`, "live") };
}

/** Starts `casement join`, the workbench's guest with no window, and waits until it is admitted. */
export async function joinRoom(t, launch, link, ...args) {
  return closeAfter(t, await Product.join(link, args, launch));
}

/** Starts a guest with no browser. Without a name, it does not ask to join. */
export function lightGuest(t, link, name, key) {
  return closeAfter(t, new LightGuest(link, name, key));
}

/**
 * Starts a browser that can present, on a display of its own. `cover` fills that display with one
 * colour. `audioEnv` gives the browser a sound card.
 */
export async function openPresentingBrowser(t, { audioEnv = {}, moreFlags = [] } = {}) {
  const display = await Display.open({ width: 640, height: 480 });
  const flags = [
    "--ignore-certificate-errors",
    "--auto-select-screen-capture-source",
    "--auto-accept-camera-and-microphone-capture",
    "--autoplay-policy=no-user-gesture-required",
    ...moreFlags,
  ];
  const browser = closeAfter(t, await chromium({ env: { ...display.env, ...audioEnv }, flags }));
  const painter = closeAfter(t, await Painter.open(display, blank(640, 480, 0x8090a0)));
  closeAfter(t, display);
  const cover = (colour) => {
    display.run("xdotool", "windowraise", String(painter.window));
    return painter.show(blank(640, 480, colour));
  };
  return { browser, cover };
}

/** Admits the next guest whose join request has these fields, and returns the request. */
export async function admit(host, fields) {
  const request = await host.next("joinRequested", fields);
  host.type(`admit ${request.participant}`);
  return request;
}

/** Opens a link, admits the guest, and waits for its picture. Returns the join request. */
export async function visitAndAdmit(t, browser, host, link) {
  const guest = await visit(t, browser, link);
  const request = await admit(host);
  await guest.reach("live");
  return request;
}

/** Starts `casement relay` on a free port, unless the arguments name one. */
export async function startRelay(t, launch, ...args) {
  const port = args.includes("--port") ? [] : ["--port", "0"];
  const relay = closeAfter(t, new Product(["relay", "--json", ...port, ...args], launch));
  return Object.assign(relay, { port: (await relay.next("ready")).port });
}

/** Opens the workbench on the display of `ui`, and waits until it takes keys. */
export async function openWorkbench(t, ui, launch = {}) {
  const workbench = closeAfter(t, new Product([], { env: ui.env, ...launch }));
  await ui.sees("Not sharing");
  await ui.display.focuses("Casement");
  return workbench;
}

/** A new data folder whose settings.json has this text, or this object as JSON. */
export function dataWithSettings(settings) {
  const data = temporaryFolder();
  const text = typeof settings === "string" ? settings : JSON.stringify(settings);
  writeFileSync(join(data, "settings.json"), text);
  return data;
}

/** Installs an optional feature, such as "mqtt", into a data folder, and returns that folder. */
export async function installFeature(name, data = temporaryFolder()) {
  const product = new Product(["plugins", "install", name], { env: process.env, data });
  assert.equal(await product.exitStatus(), 0, product.stderr);
  return data;
}

/** Waits for a QR code on the display whose link passes the check, and returns the link. */
export function readQrCode(display, check = () => true) {
  // Test files run side by side, so this must not be a file among the shared screenshots.
  const file = join(temporaryFolder(), "screen.png");
  const what = () => `the QR code in ${saveScreenshot("no-qr-code", display.framebuffer.read())}`;
  return until(what, () => {
    savePng(display.framebuffer.read(), file);
    const link = run(["zbarimg", "--raw", "-q", "-Sdisable", "-Sqrcode.enable", file]);
    return check(link) && link;
  });
}

/** Saves an image in releng/target/screenshots for people to look at, and returns its path. */
export function saveScreenshot(name, image) {
  mkdirSync(SCREENSHOTS, { recursive: true });
  const file = join(SCREENSHOTS, `${name}.png`);
  savePng(image, file);
  return file;
}

/** Waits until `read` gives a value that is deeply equal to the expected one. */
export async function eventuallyEquals(read, expected) {
  let seen = null;
  await until(
    () => `${JSON.stringify(expected)}, not ${JSON.stringify(seen)}`,
    async () => {
      seen = await read();
      return isDeepStrictEqual(seen, expected);
    },
  );
}

/** Waits for a warning that matches, whatever other warnings come before it. */
export function warns(product, sentence) {
  return until(
    () => `${sentence} in ${product.lines.join("\n")}`,
    () =>
      product.events.some(({ event, message }) => event === "warning" && sentence.test(message)),
  );
}

/** Waits until `getImage` gives the expected image in every pixel. */
export async function becomes(getImage, expected) {
  let seen = expected;
  await until(
    () =>
      `identical pixels, not ${psnr(seen, expected)} dB as in ${saveScreenshot("mismatch", seen)}`,
    async () => {
      seen = await getImage();
      return identical(seen, expected);
    },
  );
}

/** Waits until the workbench shows a participant's picture pixel for pixel, centred in its view. */
export async function workbenchShows(ui, name, expected) {
  const { width, height } = expected;
  const screen = () => ui.display.framebuffer.read();
  await until(
    () => `${name}'s pixels in ${saveScreenshot("mismatch", screen())}`,
    async () => {
      // The view can still move, and rounding can put the picture one pixel up or to the left.
      const [x, y] = (await ui.locate(`Picture from ${name}`)).map(Number);
      const [left, top, image] = [x - width / 2, y - height / 2, screen()];
      return [0, 1, 2, 3].some((i) =>
        identical(crop(image, { x: left - (i & 1), y: top - (i >> 1), width, height }), expected),
      );
    },
  );
}

/** The product must end with this status and one sentence, with no stack trace. */
export async function refuses(product, status, sentence) {
  assert.equal(await product.exitStatus(), status, product.stderr);
  assert.match(product.stderr, /^casement: [^\n]+\n$/);
  assert.match(product.stderr, sentence);
}

/** Like `becomes`, for a picture that lossy video has changed: its PSNR must exceed `decibels`. */
export async function resembles(getImage, expected, decibels = 28) {
  let seen = expected;
  await until(
    () =>
      `a similar picture, not ${psnr(seen, expected)} dB as in ${saveScreenshot("mismatch", seen)}`,
    async () => {
      seen = await getImage();
      return (
        seen.width === expected.width &&
        seen.height === expected.height &&
        psnr(seen, expected) > decibels
      );
    },
  );
}

/** Waits until the viewer labels its picture "Exact", "Video", "Sharpening" or "Reduced". */
export const showsFidelity = (guest, label) =>
  until(label, async () => (await guest.text("#fidelity")) === label);

/** Sends a signal past the viewer's own checks, and waits until the host has handled it. */
export function forceSignal(guest, topic, text) {
  return guest.page.evaluate(
    (...signal) =>
      new Promise((resolve) => {
        const self = casement.room.localParticipant;
        self.signal("host", ...signal);
        // Signals keep their order, so the refusal of this second one shows that the first is done.
        casement.room.on("signalled", (_, answered) => answered === "control" && resolve());
        self.signal("host", "control", "ask nothing");
      }),
    topic,
    text,
  );
}

/** The colour of what must never reach a guest. */
export const SECRET = 0xff00ff;

/** Prepares a page to scan every update of either lane for the secret colour, as it is drawn. */
export const scanForSecret = (page) => page.evaluateOnNewDocument(scanLanes);

/** How many updates each lane has brought, and how many of them had the secret colour. */
export const scanResults = (guest) => guest.page.evaluate(() => seen);

/** Runs in the page, and wraps the canvas calls through which the two lanes draw. */
function scanLanes() {
  globalThis.seen = { exact: 0, video: 0, leaks: 0 };
  const scan = (lane, { data }) => {
    seen[lane]++;
    for (let i = 0; i < data.length; i += 4) {
      if (data[i] > 220 && data[i + 1] < 50 && data[i + 2] > 220) {
        seen.leaks++;
        return;
      }
    }
  };
  const canvas = CanvasRenderingContext2D.prototype;
  const { putImageData, drawImage } = canvas;
  const whole = new OffscreenCanvas(800, 640).getContext("2d", { willReadFrequently: true });
  canvas.putImageData = function (image, ...rest) {
    if (this.canvas.className === "picture") {
      scan("exact", image);
    }
    putImageData.call(this, image, ...rest);
  };
  canvas.drawImage = function (frame, ...rest) {
    if (this.canvas.className === "picture") {
      whole.drawImage(frame, 0, 0);
      scan("video", whole.getImageData(0, 0, 800, 640));
    }
    drawImage.call(this, frame, ...rest);
  };
}

/** Runs in the page. A browser would take a steady tone for noise, and remove it. */
export function unfilterMicrophone() {
  const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  const raw = { noiseSuppression: false, echoCancellation: false, autoGainControl: false };
  navigator.mediaDevices.getUserMedia = ({ audio }) => open({ audio: { ...audio, ...raw } });
}

/** Lets a page in Chromium download into this folder. */
export async function downloadTo(page, folder) {
  await (await page.browser().target().createCDPSession()).send("Browser.setDownloadBehavior", {
    behavior: "allow",
    downloadPath: folder,
    browserContextId: page.browserContext().id,
  });
}
