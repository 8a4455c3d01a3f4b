import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { identical, psnr, savePng } from "../rig/image.ts";
import { until } from "../rig/processes.ts";

const SCREENSHOTS = join(import.meta.dirname, "../target/screenshots");

/** Keeps a screenshot of a state for people to look at, and returns its path. */
export function keep(name, image) {
  mkdirSync(SCREENSHOTS, { recursive: true });
  const file = join(SCREENSHOTS, `${name}.png`);
  savePng(image, file);
  return file;
}

/** Waits until what `look` gives is the expected image in every pixel. */
export async function becomes(look, expected) {
  let seen = expected;
  await until(
    () => `identical pixels, not ${psnr(seen, expected)} dB as in ${keep("mismatch", seen)}`,
    async () => {
      seen = await look();
      return identical(seen, expected);
    },
  );
}

/** The product must end with this status and one sentence, with no stack trace. */
export async function refuses(product, status, sentence) {
  assert.equal(await product.exitStatus(), status, product.stderr);
  assert.match(product.stderr, /^casement: [^\n]+\n$/);
  assert.match(product.stderr, sentence);
}

/** For pictures that have been through video. */
export async function resembles(look, expected, decibels = 28) {
  let seen = expected;
  await until(
    () => `a like picture, not ${psnr(seen, expected)} dB as in ${keep("mismatch", seen)}`,
    async () => {
      seen = await look();
      return (
        seen.width === expected.width &&
        seen.height === expected.height &&
        psnr(seen, expected) > decibels
      );
    },
  );
}

export const fidelity = (guest, label) =>
  until(label, async () => (await guest.text("#fidelity")) === label);

/** Sends a signal whatever the page thinks, and resolves once the host has dealt with it. */
export function forceSignal(guest, topic, text) {
  return guest.page.evaluate(
    (...signal) =>
      new Promise((resolve) => {
        const self = casement.room.localParticipant;
        self.signal("host", ...signal);
        // Signals keep their order, and this one is always refused.
        casement.room.on("signalled", (_, answered) => answered === "control" && resolve());
        self.signal("host", "control", "ask nothing");
      }),
    topic,
    text,
  );
}

/** The colour of what must never reach a guest. */
export const SECRET = 0xff00ff;

/** Makes a page look through all that either lane delivers, as it is drawn. */
export const watchLanes = (page) => page.evaluateOnNewDocument(scanLanes);

/** How many updates each lane has brought, and how many of them had the secret colour. */
export const seenBy = (guest) => guest.page.evaluate(() => seen);

/** Runs in the page. */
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
    whole.drawImage(frame, 0, 0);
    scan("video", whole.getImageData(0, 0, 800, 640));
    drawImage.call(this, frame, ...rest);
  };
}
