// Windows and macOS get an older webrtc-java. These tests run its Linux build in a copy of the product.
import assert from "node:assert/strict";
import { randomFillSync } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { namespaceBytes } from "../../benchmark/meters.ts";
import { Display } from "../../rig/display.ts";
import { blank, fromPng, identical } from "../../rig/image.ts";
import { preloading } from "../../rig/native.ts";
import { Painter } from "../../rig/painter.ts";
import { FIXTURES } from "../../rig/plugins.ts";
import { run, temporaryFolder, until } from "../../rig/processes.ts";
import { copyOfProduct } from "../../rig/product.ts";
import { SoundCard } from "../../rig/sound.ts";
import { closeAfter, joinRoom, share } from "../support.ts";

const OLDER_JARS = join(import.meta.dirname, "../../target/older-webrtc");

/** Each of the two bundles keeps its manifest, and gets the older jar's contents. */
function productWithOlderWebRtc() {
  const home = copyOfProduct();
  const plugins = join(home, "plugins");
  for (const name of readdirSync(plugins).filter((each) => each.startsWith("dev.onvoid."))) {
    const [bundle, folder] = [join(plugins, name), temporaryFolder()];
    const older = readdirSync(OLDER_JARS).find(
      (jar) => jar.includes("linux") === name.includes("linux"),
    );
    run(["unzip", "-q", join(OLDER_JARS, older), "-d", folder]);
    run(["unzip", "-q", "-o", bundle, "META-INF/MANIFEST.MF", "-d", folder]);
    run(["jar", "--create", "--no-manifest", "--no-compress", "--file", bundle, "-C", folder, "."]);
  }
  return [join(home, "casement")];
}

const command = productWithOlderWebRtc();

/** Only the newer native library needs libgbm. */
function assertRunsOlderWebRtc(product) {
  const libraries = readFileSync(`/proc/${product.process.pid}/maps`, "utf8");
  assert.ok(libraries.includes("webrtc-java") && !libraries.includes("libgbm"));
}

/**
 * Waits until this many bytes have crossed the network. Any later message would set a frozen lane
 * going again, and one does after 20 s, so the picture's arrival alone proves nothing.
 */
async function flowsWithoutFreezing(total) {
  let [megabytes, movedAt] = [0, Infinity];
  await until(
    () => `more than ${megabytes} MB`,
    () => {
      if (namespaceBytes() >= (megabytes + 1) * 1e6) {
        [megabytes, movedAt] = [Math.floor(namespaceBytes() / 1e6), performance.now()];
      }
      return namespaceBytes() >= total || performance.now() - movedAt > 12_000;
    },
  );
  assert.ok(namespaceBytes() >= total, `The lane froze after ${megabytes} MB.`);
}

test("a picture that overfills the send buffer arrives, though no drain is reported", async (t) => {
  const display = await Display.open({ width: 3200, height: 1800 });
  // Noise does not compress, so it is one update of 17 MB, which is four times the buffer.
  const noise = blank(3200, 1800);
  randomFillSync(noise.pixels);
  closeAfter(t, await Painter.open(display, noise));
  closeAfter(t, display);
  const launch = { env: display.env, command };
  const host = await share(t, launch, "screen", "--admit=link", "--preset=sharp-text");
  const file = join(temporaryFolder(), "picture.png");
  const guest = await joinRoom(t, display, host.link, "--snapshot", file);
  await flowsWithoutFreezing(3 * noise.pixels.length);
  await guest.next("snapshotSaved");
  assert.ok(identical(await fromPng(readFileSync(file)), noise));
  assertRunsOlderWebRtc(host);

  // This version prints as it exits, which must not end up among the events.
  host.type("quit");
  assert.equal(await host.exitStatus(), 0);
  assert.equal(host.events.length, host.lines.length);
});

test("sound keeps its pitch and has no gaps, though the audio module runs a tenth slow", async (t) => {
  const [microphone, speaker] = await Promise.all([SoundCard.open(), SoundCard.open()]);
  t.after(() => Promise.all([microphone.close(), speaker.close()]));
  const env = { ...process.env, ...microphone.env };
  // The microphone's filters stay on, to run this version's. They leave a quarter of a tone.
  const host = await share(t, { env, command }, "microphone", "--admit=link");
  const slow = { ...process.env, ...speaker.env, ...preloading(join(FIXTURES, "oversleep.c")) };
  const guest = await joinRoom(t, { env: slow, command }, host.link, "--play-sound");
  microphone.tone(1000, "voice");

  // A busy machine can cause a gap too, but a slow clock leaves no second without a fault.
  let [since, silentMs] = [performance.now(), 0];
  await until(
    () => `a clean second at 1000 Hz, not ${speaker.pitch} Hz and ${silentMs} ms of gaps`,
    () => {
      if (speaker.silentMs !== silentMs || Math.abs(speaker.pitch - 1000) > 10) {
        [since, silentMs] = [performance.now(), speaker.silentMs];
      }
      return performance.now() - since >= 1000;
    },
  );
  assertRunsOlderWebRtc(guest);
  assert.ok(!host.events.some(({ code }) => code === "soundUnavailable"), host.lines.join("\n"));
});
