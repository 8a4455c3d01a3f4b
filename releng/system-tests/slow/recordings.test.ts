// Recordings, as ffprobe and ffmpeg see them.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium, firefox } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { Painter } from "../../rig/painter.ts";
import { temporaryFolder, until } from "../../rig/processes.ts";
import {
  closeAfter,
  dataWithSettings,
  downloadTo,
  share,
  showsFidelity,
  visit,
} from "../support.ts";

const SIZE = { width: 480, height: 320 };
const [display, desktop] = await Promise.all([
  Display.open(SIZE),
  Display.open({ width: 1000, height: 700, windowManager: true }),
]);
const painter = await Painter.open(display, codePage(SIZE.width, SIZE.height, { seed: 1 }));
const stopFilm = painter.animate(painter.film({ x: 80, y: 60, width: 320, height: 180 }, 5));
const browser = await chromium({ env: desktop.env, throttles: true });
after(async () => {
  await stopFilm();
  painter.close();
  await browser.close();
  await Promise.all([display.close(), desktop.close()]);
});

/** Runs in the page, and counts the pieces of about a second that the recorder has written. */
function countPieces() {
  globalThis.pieces = 0;
  const { start } = MediaRecorder.prototype;
  MediaRecorder.prototype.start = function (ms) {
    this.addEventListener("dataavailable", ({ data }) => (pieces += Math.sign(data.size)));
    start.call(this, ms);
  };
}

async function recordsPieces(page, count) {
  const before = await page.evaluate("pieces");
  await until("a recording", async () => (await page.evaluate("pieces")) >= before + count);
}

async function startRecording(t, host, prepare) {
  const downloads = temporaryFolder();
  const guest = await visit(t, browser, `${host.link}&name=Ada`, "live", async (page) => {
    await downloadTo(page, downloads);
    await page.evaluateOnNewDocument(countPieces);
    await prepare?.(page);
  });
  await showsFidelity(guest, "Video");
  await guest.press("#record");
  await recordsPieces(guest.page, 1);
  return { guest, downloads };
}

/** A browser may reserve the name with an empty file before it moves the download there. */
const saved = (folder, ending) =>
  until(`a ${ending}`, () => {
    const file = join(
      folder,
      readdirSync(folder).find((each) => each.endsWith(ending)),
    );
    return statSync(file).size > 0 && file;
  });

/** Runs one of FFmpeg's programs, which must have nothing to complain of. */
function output(program, ...args) {
  const { stdout, stderr, status } = spawnSync(program, ["-v", "error", ...args], {
    timeout: 60_000,
    maxBuffer: 1 << 26,
  });
  assert.deepEqual([status, String(stderr)], [0, ""]);
  return stdout;
}

const probe = (file, ...args) => JSON.parse(output("ffprobe", "-of", "json", ...args, file));
const timesOf = (file, ...args) =>
  probe(file, ...args, "-select_streams", "v", "-show_entries", "packet=pts_time").packets.map(
    ({ pts_time }) => Number(pts_time),
  );

/** The file must state its length, have picture and sound, and decode to its end. */
function assertWhole(file) {
  const { format, streams } = probe(file, "-show_format", "-show_streams", "-count_frames");
  assert.deepEqual(streams.map(({ codec_type }) => codec_type).sort(), ["audio", "video"]);
  assert.ok(streams.every(({ nb_read_frames }) => nb_read_frames > 1));
  const beyondLastFrame = Number(format.duration) - timesOf(file).at(-1);
  assert.ok(beyondLastFrame >= 0 && beyondLastFrame < 1.5, `${format.duration} s`);
}

/** A hidden tab's timers fire once a second, and its video elements announce no frames. */
function assertFilmMoves(file) {
  const times = timesOf(file);
  const gaps = times.slice(1).map((time, i) => time - times[i]);
  const slow = gaps.filter((gap) => gap > 0.8);
  assert.ok(slow.length < 3, `gaps of ${slow} s`);

  const pixels = 16 * 9;
  // Raw video has a fixed rate, to which two close frames would round alike, so each gets a second.
  const filter = ["-vf", "crop=320:180:80:60,scale=16:9,setpts=N/TB", "-fps_mode", "passthrough"];
  const grey = output("ffmpeg", "-i", file, ...filter, "-pix_fmt", "gray", "-f", "rawvideo", "-");
  const differs = (at) =>
    grey.subarray(at, at + pixels).some((value, i) => Math.abs(value - grey[at + i - pixels]) > 3);
  const lateChanges = times.filter((_, i) => i > times.length / 2 && differs(i * pixels));
  const seconds = times.at(-1) - times[times.length >> 1];
  assert.ok(lateChanges.length > 2 * seconds, `${lateChanges.length} changes in ${seconds} s`);
}

async function recordWhileHidden(page) {
  await (await page.browserContext().newPage()).bringToFront();
  await until("a hidden tab", () => page.evaluate(() => document.hidden));
  await recordsPieces(page, 5);
}

test("a hidden tab records a film, and saves a seekable file when the host leaves", async (t) => {
  const host = await share(t, display, "screen", "--admit=link");
  const { guest, downloads } = await startRecording(t, host);
  assert.equal(await guest.page.evaluate("isSecureContext"), false);
  await recordWhileHidden(guest.page);
  host.type("quit");
  const file = await saved(downloads, ".webm");
  assertWhole(file);
  assertFilmMoves(file);
  const last = timesOf(file).at(-1);
  assert.ok(timesOf(file, "-read_intervals", `${last}%+#1`)[0] > 0);
  await guest.seesToast("The recording is in your downloads.");
});

test("Firefox does so too; MP4 is seekable; and a lost host or muxer loses no recording", async (t) => {
  const data = dataWithSettings({ "org.casement.room": { "reconnect-seconds": 8 } });
  const host = await share(t, { env: display.env, data }, "screen", "--admit=link");
  const folder = temporaryFolder();
  const preferences = { "browser.download.folderList": 2, "browser.download.dir": folder };
  const other = closeAfter(t, await firefox({ preferences }));
  const page = await other.newPage();
  await page.evaluateOnNewDocument(countPieces);
  await page.goto(`${host.link}&name=Fay`);
  await until("video", () => page.$eval("#fidelity", (it) => it.textContent === "Video"));
  await page.waitForSelector('[data-state="live"] #record:not([hidden])');
  await page.focus("#record");
  await page.keyboard.press("Enter");
  await recordWhileHidden(page);
  host.type("remove g1");
  const webm = await saved(folder, ".webm");
  assertWhole(webm);
  assertFilmMoves(webm);

  const asSafari = await startRecording(t, host, (tab) =>
    tab.evaluateOnNewDocument(() => {
      MediaRecorder.isTypeSupported = (type) => type === "video/mp4";
    }),
  );
  await asSafari.guest.press("#record");
  assertWhole(await saved(asSafari.downloads, ".mp4"));
  await asSafari.guest.page.close();

  const { guest, downloads } = await startRecording(t, host, (tab) =>
    tab.evaluateOnNewDocument(() => {
      globalThis.Worker = class extends Worker {
        constructor() {
          super("missing.js");
        }
      };
    }),
  );
  host.process.kill("SIGKILL");
  await guest.reach("lost");
  await guest.seesToast("its index could not be written");
  assert.ok(timesOf(await saved(downloads, ".webm")).length > 1);
});
