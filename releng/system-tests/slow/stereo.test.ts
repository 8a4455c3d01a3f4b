// Stereo on each route, and a browser guest's choice of devices.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { chromium, firefox } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { run, stop, until } from "../../rig/processes.ts";
import { Product } from "../../rig/product.ts";
import { SoundCard } from "../../rig/sound.ts";
import { Listener, loop } from "../../rig/stereo.ts";
import {
  closeAfter,
  eventuallyEquals,
  joinRoom,
  saveScreenshot,
  unfilterMicrophone,
  visit,
} from "../support.ts";

const display = await Display.open({ width: 640, height: 480 });
const cards = await Promise.all([1, 2, 3, 4].map(() => SoundCard.open()));
const [atHost, atChromium, atOther, atPresenter] = cards;
const envWith = (card) => ({ ...display.env, ...card.env });
const pactl = (...args) => run(["pactl", ...args], { ...process.env, ...atPresenter.env });
pactl(
  "load-module",
  "module-null-sink",
  "sink_name=ears",
  "sink_properties=device.description=Ears",
);
pactl("load-module", "module-null-sink", "sink_name=mouth");
const headset = pactl(
  ...["load-module", "module-remap-source", "master=mouth.monitor", "source_name=headset"],
  "source_properties=device.description=Headset",
);

const FLAGS = ["--ignore-certificate-errors", "--autoplay-policy=no-user-gesture-required"];
const [host, browser, presenting] = await Promise.all([
  Product.share(["--source=region:600,440,40,40", "--admit=link", "--https", "--present=anyone"], {
    env: envWith(atHost),
  }),
  chromium({ env: envWith(atChromium), flags: FLAGS }),
  chromium({
    env: envWith(atPresenter),
    flags: [...FLAGS, "--auto-select-tab-capture-source-by-title=Music"],
  }),
]);
const plainLink = `${host.link.replace("https:", "http:")}&view=bare`;
after(() => Promise.all([host, browser, presenting, display, ...cards].map((it) => it.close())));

const leftTone = (seconds, channel) => (channel === 0 ? Math.sin(2000 * Math.PI * seconds) : 0);
const withoutWebRtc = (page) =>
  page.evaluateOnNewDocument(() => delete globalThis.RTCPeerConnection);

/** Opens a guest that must hear the left channel alone, and waits for silence after it. */
async function hearsStereo(t, name, card, open) {
  const listener = closeAfter(t, new Listener(card));
  await t.test(name, async (step) => {
    await open(step);
    await listener.hearsLeftAlone();
  });
  await eventuallyEquals(() => listener.levels, [0, 0]);
}

async function everyRouteIsStereo(t) {
  await hearsStereo(t, "in a workbench", atOther, (step) =>
    joinRoom(step, { env: envWith(atOther) }, host.link, "--play-sound"),
  );
  await hearsStereo(t, "in Chromium", atChromium, (step) => visit(step, browser, plainLink));
  await hearsStereo(t, "in the tunnel", atChromium, (step) =>
    visit(step, browser, plainLink, "live", withoutWebRtc),
  );
}

test("system audio on the left arrives on the left", async (t) => {
  const music = loop(atHost, leftTone);
  t.after(() => stop(music));
  host.type("publish system-audio");
  const { track } = await host.next("trackPublished", { kind: "audio" });
  t.after(() => host.type(`unpublish ${track}`));
  await everyRouteIsStereo(t);
  await hearsStereo(t, "in Firefox", atOther, async (step) => {
    const preferences = { "media.autoplay.default": 0 };
    const other = closeAfter(step, await firefox({ env: atOther.env, preferences }));
    await (await other.newPage()).goto(plainLink);
  });
});

test("so does the sound of a tab that a browser presents", async (t) => {
  const ada = await visit(t, presenting, `${host.link}&name=Ada`, "live");
  const tab = await ada.page.browserContext().newPage();
  await tab.evaluate(() => {
    document.title = "Music";
    const audio = new AudioContext();
    const tone = new OscillatorNode(audio, { frequency: 1000 });
    tone
      .connect(new GainNode(audio, { gain: 0.4 }))
      .connect(new StereoPannerNode(audio, { pan: -1 }))
      .connect(audio.destination);
    tone.start();
  });
  await ada.page.bringToFront();
  await ada.press("#present");
  await host.next("trackPublished", { name: "Shared sound" });
  await everyRouteIsStereo(t);
});

test("a guest picks a microphone and a speaker, sees the level, and outlasts an unplugging", async (t) => {
  const ada = await visit(t, presenting, `${host.link}&name=Ada`, "live", async (page) => {
    await page.browserContext().overridePermissions(new URL(host.link).origin, ["microphone"]);
    await page.evaluateOnNewDocument(unfilterMicrophone);
  });
  await visit(t, browser, plainLink, "live");
  const choose = async (list, name) => {
    const find = ({ options }, text) => [...options].find((each) => each.text === text)?.value;
    await ada.page.select(list, await until(name, () => ada.page.$eval(list, find, name)));
  };
  const level = () => ada.page.$eval("#level", ({ value }) => value);
  await ada.press("#microphone");
  const { track } = await host.next("trackPublished", { name: "Microphone" });
  await ada.press("#sound-devices");
  assert.equal(await level(), 0);
  atPresenter.tone(600, "voice");
  atPresenter.tone(1500, "mouth");
  await atChromium.plays(600);
  await until("a level", async () => (await level()) > 0.5);

  await choose("#input", "Headset");
  await atChromium.plays(1500);
  // Either PulseAudio moves the stream to the default, or the track ends and the viewer does.
  pactl("unload-module", headset);
  await atChromium.plays(600);
  assert.ok(!host.events.some((it) => it.event === "trackUnpublished" && it.track === track));

  const ears = closeAfter(t, new Listener(atPresenter, "ears"));
  const music = loop(atHost, leftTone);
  t.after(() => stop(music));
  host.type("publish system-audio");
  await atPresenter.plays(1000);
  await choose("#output", "Ears");
  await Promise.all([ears.hearsLeftAlone(), atPresenter.plays(0)]);
  saveScreenshot("viewer-sound-devices", await ada.screenshot());
  await ada.page.setViewport({ width: 360, height: 740 });
  saveScreenshot("viewer-phone-sound-devices", await ada.screenshot());
  assert.deepEqual(ada.errors, []);
});
