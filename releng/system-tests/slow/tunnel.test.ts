import assert from "node:assert/strict";
import { after, test } from "node:test";
import { codePage } from "../../rig/artwork.ts";
import { chromium, firefox, Guest } from "../../rig/browser.ts";
import { Display } from "../../rig/display.ts";
import { Painter } from "../../rig/painter.ts";
import { ADDRESS, stop, until } from "../../rig/processes.ts";
import { productIn } from "../../rig/product.ts";
import { Tinyproxy } from "../../rig/proxy.ts";
import { selfSigned } from "../../rig/servers.ts";
import { FAULTS, Site } from "../../rig/site.ts";
import { SoundCard, withoutVoiceFilters } from "../../rig/sound.ts";
import {
  becomes,
  closeAfter,
  dataWithSettings,
  joinRoom,
  saveScreenshot,
  share,
  showsFidelity,
  startRelay,
  visit,
  warns,
} from "../support.ts";

const display = await Display.open({ width: 640, height: 480 });
const page = codePage(640, 480, { seed: 1 });
const painter = await Painter.open(display, page);
const cards = await Promise.all([1, 2, 3].map(SoundCard.open));
const [atHost, atBrowser, atJavaGuest] = cards;
const envWith = (card) => ({ ...display.env, ...card.env });
atHost.tone(600, "voice");
after(() => {
  painter.close();
  return Promise.all([display, ...cards].map((part) => part.close()));
});

/** Runs in the page: blocks WebRTC as an extension does, and keeps a microphone's steady tone. */
function blockWebRtc() {
  globalThis.attempts = 0;
  globalThis.RTCPeerConnection = class {
    constructor() {
      throw new Error(`Blocked for time ${++attempts}`);
    }
  };
  const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getUserMedia = () =>
    open({ audio: { noiseSuppression: false, echoCancellation: false, autoGainControl: false } });
}

/** Runs in the page, and gives `recordedPitch`: that of the last half second of a recording. */
function listenToRecordings() {
  const parts = [];
  const { start } = MediaRecorder.prototype;
  MediaRecorder.prototype.start = function (...given) {
    this.addEventListener("dataavailable", ({ data }) => parts.push(data));
    start.apply(this, given);
  };
  globalThis.recordedPitch = async () => {
    const file = await new Blob(parts).arrayBuffer();
    const sound = await new OfflineAudioContext(1, 1, 48_000).decodeAudioData(file);
    const samples = sound.getChannelData(0).subarray(-24_000);
    return samples.filter((sample, i) => sample > 0 !== samples[i - 1] > 0).length;
  };
}

test("Firefox with WebRTC off gets the picture and the sound on a plain http page", async (t) => {
  const preferences = { "media.peerconnection.enabled": false, "media.autoplay.default": 0 };
  const [host, browser] = await Promise.all([
    share(
      t,
      { env: envWith(atHost), data: withoutVoiceFilters() },
      "screen",
      "--admit=link",
      "--address",
      ADDRESS,
    ),
    firefox({ env: atBrowser.env, preferences }),
  ]);
  closeAfter(t, browser);
  host.type("publish microphone");
  const guest = await Guest.open(browser, `${host.link}&name=Ada`);
  await guest.seesToast("pictures and sound come through the signaling channel");
  const has = () => [isSecureContext, "RTCPeerConnection" in globalThis];
  assert.deepEqual(await guest.page.evaluate(has), [false, false]);
  await becomes(() => guest.picture(), page);
  await atBrowser.plays(600);
  await warns(host, /The sound finds no direct path to Ada/);
  await guest.press("#mute");
  await atBrowser.plays(0);
  await guest.press("#present");
  await guest.seesToast("while WebRTC is turned off");
  saveScreenshot("viewer-noWebRtc", await guest.screenshot());
  assert.deepEqual(guest.errors, []);
});

test("a film and sound pass a proxy and port 443, and a microphone goes back", async (t) => {
  const { cert, key } = selfSigned();
  const trusting = () => dataWithSettings({ "org.casement.signaling.relay": { trust: cert } });
  const site = closeAfter(t, await Site.open());
  site.impair(FAULTS.udp);
  const proxy = closeAfter(t, await Tinyproxy.start({ connectPorts: [443] }));
  const flags = [
    `--proxy-server=${proxy.url}`,
    "--ignore-certificate-errors",
    "--auto-accept-camera-and-microphone-capture",
    "--autoplay-policy=no-user-gesture-required",
  ];
  const [browser] = await Promise.all([
    chromium({
      enter: site.enter,
      env: { ...process.env, ...atBrowser.env },
      flags: ["--headless", ...flags],
    }),
    startRelay(t, display, "--port", "443", "--cert", cert, "--key", key),
  ]);
  closeAfter(t, browser);
  const args = ["--admit=link", "--present=anyone", "--signaling", `wss://${ADDRESS}`];
  const host = await share(
    t,
    { env: envWith(atHost), data: withoutVoiceFilters(trusting()) },
    "screen",
    ...args,
  );
  host.type("publish microphone");
  const launch = { env: envWith(atJavaGuest), data: trusting(), command: productIn(site.enter) };
  const [guest, javaGuest] = await Promise.all([
    visit(t, browser, `${host.link}&name=Ada`, "live", async (tab) => {
      await tab.evaluateOnNewDocument(blockWebRtc);
      await tab.evaluateOnNewDocument(listenToRecordings);
    }),
    joinRoom(t, launch, host.link, "--play-sound"),
  ]);
  assert.ok(proxy.requests.includes(`CONNECT ${ADDRESS}:443`));

  const stopFilm = painter.animate(painter.film({ x: 0, y: 0, width: 640, height: 360 }, 5));
  await showsFidelity(guest, "Sharpening");
  await Promise.all([atBrowser.plays(600), atJavaGuest.plays(600)]);
  await warns(javaGuest, /sound finds no direct path to you/);
  await stopFilm();
  await becomes(() => guest.picture(), display.framebuffer.read());

  await guest.press("#record");
  await until(
    "the tone in the recording",
    async () => Math.abs((await guest.page.evaluate(() => recordedPitch())) - 600) < 36,
  );

  site.impair(FAULTS.blackout);
  await Promise.all([atBrowser.plays(0), atJavaGuest.plays(0)]);
  site.impair(FAULTS.udp);
  await Promise.all([atBrowser.plays(600), atJavaGuest.plays(600)]);

  host.type("unpublish host.t2");
  const voice = atBrowser.tone(1500, "voice");
  t.after(() => stop(voice));
  await guest.press("#microphone");
  await atJavaGuest.plays(1500);
  await guest.press("#microphone");
  await atJavaGuest.plays(0);
  assert.equal(await guest.page.evaluate(() => attempts), 1);
});
