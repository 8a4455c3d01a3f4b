// A host's microphone, speaker and system audio, with a browser guest and real sound servers.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { chromium, Guest } from "../../rig/browser.ts";
import { stop, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { SoundCard, withoutVoiceFilters } from "../../rig/sound.ts";
import { closeAfter, unfilterMicrophone, warns } from "../support.ts";

const OURS = 'application.name = "Casement"';

const [atHost, atGuest] = await Promise.all([SoundCard.open(), SoundCard.open()]);
const browser = await chromium({
  env: { ...process.env, ...atGuest.env },
  flags: [
    "--headless",
    "--ignore-certificate-errors",
    "--auto-accept-camera-and-microphone-capture",
    "--autoplay-policy=no-user-gesture-required",
  ],
});
const call = await startCall(atHost);
const { host } = call;
after(() => Promise.all([call, browser, atHost, atGuest].map((part) => part.close())));

/** Starts a host that sends its microphone, and a guest that sends its own with no filters. */
async function startCall(card) {
  const args = ["--source=microphone", "--https", "--admit=link", "--present=anyone"];
  const launch = { env: { ...process.env, ...card.env }, data: withoutVoiceFilters() };
  const host = await Product.share([...args, "--play-sound"], launch);
  const guest = await Guest.open(browser, `${host.link}&name=Ada`);
  await host.next("participantConnected");
  await guest.page.evaluate(unfilterMicrophone);
  await guest.press("#microphone");
  return { host, close: () => Promise.all([host.close(), guest.close()]) };
}

async function set(product, option, value) {
  product.type(`sound ${option} ${value}`);
  await product.next("soundChanged", { option, value });
}

/** Stops the process when the test ends, and returns it. */
function during(t, process) {
  t.after(() => stop(process));
  return process;
}

test("a guest's echo is 25 dB quieter in a room of 80 ms, and the host's voice is not", async (t) => {
  const [inRoom, atEar] = [atHost.loudnessOf("microphone"), atGuest.loudnessOf("speaker.monitor")];
  /** Waits until the guest hears what the host's microphone does, quieter by an amount that fits. */
  const loses = async (what, fits) => {
    let [heard, sent] = [0, 0];
    await until(
      () => `${what}, not ${sent} dB of ${heard} dB`,
      async () => {
        [heard, sent] = await Promise.all([inRoom.over(3), atEar.over(3)]);
        return heard > -35 && fits(heard - sent);
      },
    );
    t.diagnostic(`${what}: ${(heard - sent).toFixed(1)} dB quieter`);
  };
  t.after(atHost.echo(80));
  const guestTalks = during(t, atGuest.speech("librivox", "voice"));
  await loses("the echo without cancellation", (decibels) => decibels < 5);
  await set(host, "echo-cancellation", "on");
  await loses("the echo", (decibels) => decibels > 25);

  await stop(guestTalks);
  await set(host, "noise-suppression", "on");
  during(t, atHost.speech("librivox", "voice"));
  await loses("the host's voice", (decibels) => decibels < 5);
  await set(host, "echo-cancellation", "off");
  await set(host, "noise-suppression", "off");
});

/** The guest's tone must reach the host, and never come back. */
async function sharesProgramsOnly(t, product, card, { moves = true } = {}) {
  during(t, atGuest.tone(1500, "voice"));
  t.after(card.plugSpeaker("other"));
  const first = during(t, card.tone(1000, "speaker"));
  product.type("publish system-audio");
  const { track } = await product.next("trackPublished", { source: "system-audio" });
  t.after(() => product.type(`unpublish ${track}`));
  await atGuest.plays(1000);
  await stop(first);
  await Promise.all([card.plays(1500), atGuest.plays(0)]);

  during(t, card.tone(400, "speaker"));
  await atGuest.plays(400);
  const [program] = card.streams('application.name = "pacat"');
  for (const [command, hide, show] of [
    [["set-sink-input-mute", program], "1", "0"],
    ...(moves ? [[["move-sink-input", program], "other", "speaker"]] : []),
    [["set-sink-mute", "speaker"], "1", "0"],
  ]) {
    card.pactl(...command, hide);
    await atGuest.plays(0);
    card.pactl(...command, show);
    await atGuest.plays(400);
  }
}

test("system audio has what other programs play on the speaker, and not the call", (t) =>
  sharesProgramsOnly(t, host, atHost));

test("chosen devices give way to the default ones while they are unplugged", async (t) => {
  const plugHeadset = () => {
    const unplugs = [atHost.plugMicrophone("boom", "mouth"), atHost.plugSpeaker("earpiece")];
    const voice = during(t, atHost.tone(900, "mouth"));
    return () => stop(voice).then(() => unplugs.map((unplug) => unplug()));
  };
  during(t, atHost.tone(600, "voice"));
  during(t, atGuest.tone(1500, "voice"));
  const unplug = plugHeadset();
  host.type("sound\nsound microphone speaker.monitor");
  await host.next("soundDevice", { kind: "microphone", id: "boom", used: "false" });
  assert.match((await host.next("error")).message, /^No microphone is called/);
  await Promise.all([atGuest.plays(600), atHost.plays(1500)]);
  await set(host, "microphone", "boom");
  await set(host, "speaker", "earpiece");
  await Promise.all([atGuest.plays(900), atHost.plays(0)]);

  await unplug();
  await Promise.all([atGuest.plays(600), atHost.plays(1500)]);
  await warns(host, /^The microphone “boom” is not available, so “microphone” is used/);
  await warns(host, /^The speaker “earpiece” is not available, so “speaker” is used/);
  const unplugAgain = plugHeadset();
  await Promise.all([atGuest.plays(900), atHost.plays(0)]);

  // Without a microphone, PulseAudio makes a monitor its default source.
  atHost.pactl("set-default-source", "speaker.monitor");
  await unplugAgain();
  await warns(host, /^No microphone is available/);
  await Promise.all([atGuest.plays(0), atHost.plays(1500)]);
  assert.deepEqual(atHost.streams(OURS, "source-outputs"), []);
});

test("the call goes on after the sound server has been restarted", async (t) => {
  host.type("publish system-audio");
  await host.next("trackPublished", { source: "system-audio" });
  await atHost.close();
  await warns(host, /^System audio is silent until/);
  await atHost.start();
  during(t, atGuest.tone(1500, "voice"));
  const voice = during(t, atHost.tone(600, "voice"));
  await Promise.all([atGuest.plays(600), atHost.plays(1500)]);
  host.type("sound level");
  await until("the tone's level", () => host.events.some(({ decibels }) => decibels === "-9"));
  await stop(voice);
  during(t, atHost.tone(400, "speaker"));
  await atGuest.plays(400);
  host.type("quit");
  assert.equal(await host.exitStatus(), 0, host.stderr);
});

test("system audio does the same on PipeWire", async (t) => {
  await host.close();
  const card = await SoundCard.openPipeWire();
  const { host: other } = closeAfter(t, await startCall(card));
  // PipeWire 0.3.65 ignores about one move in fifteen, also when Casement is not running.
  await t.test("with no moves", (inner) =>
    sharesProgramsOnly(inner, other, card, { moves: false }),
  );
  await card.close();
});
