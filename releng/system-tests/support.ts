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
